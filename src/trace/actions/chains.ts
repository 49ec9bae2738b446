import { Query } from "#proto/ccv/provider-query";
import { type GenesisAccount, withAccounts } from "../../client/genesis/accounts.ts";
import { withGenTxs } from "../../client/genesis/gentxs.ts";
import { HUB_DENOM } from "../../devnet/genesis/gaia.ts";
import {
  checkProtocol,
  DENOM,
  FIXED_GENESIS_TIME,
  genTxOf,
  SPENDABLE,
  stakedAppState,
} from "../../devnet/genesis/provider.ts";
import { addConsumer } from "../../devnet/guests/start.ts";
import { type Founding, installDevnet } from "../../devnet/init.ts";
import { type Member, memberCalled, RELAYER } from "../../devnet/keys/members.ts";
import type { Network } from "../../devnet/network.ts";
import { openHomeNetwork } from "../../devnet/storage/home.ts";
import { memoryNetwork } from "../../devnet/storage/memory.ts";
import { addCoins, type Coins, coinsOf } from "../../encoding/coins.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { Home } from "../../home/home.ts";
import { newGenesis } from "../../home/new-genesis.ts";
import { consensusKeyOf, PROVIDER } from "../cast.ts";
import { genesisChanges, withChanges } from "../genesis-changes.ts";
import { chainName, fields, flag, listOf, newValidatorName, optional, uint64 } from "../readers.ts";
import { BLOCK_TIME, type Stage } from "../stage.ts";
import { action } from "./action.ts";
import { stake } from "./transact.ts";

/** How many blocks a consumer's start waits for its launch. */
const LAUNCH_PATIENCE = 30;

const genesisValidators = listOf(fields({ Id: newValidatorName, Allocation: uint64, Stake: uint64 }));

type Holder = ReturnType<typeof genesisValidators>[number] & { readonly member: Member };

const holdersOn = (stage: Stage, chain: string, validators: ReturnType<typeof genesisValidators>): Promise<Holder[]> =>
  Promise.all(validators.map(async (given) => ({ ...given, member: await stage.validator(given.Id, chain) })));

/** Gas is free, or is paid in a coin of its own. So the balances and the supply of stake are what the trace says. */
const accountsOf = (holders: readonly Holder[], forFees: Coins = []): GenesisAccount[] => [
  ...holders.map(({ member, Allocation }) => ({
    address: member.address,
    coins: addCoins(coinsOf(Allocation, DENOM), forFees),
  })),
  { address: memberCalled(RELAYER).address, coins: forFees },
];

async function providerGenesis(stage: Stage, holders: readonly Holder[], classic: boolean): Promise<JsonObject> {
  const { daemon } = stage.venue;
  checkProtocol({ daemon, classic });
  const [{ chainId }, addresses] = [stage.plan(PROVIDER), stage.addresses(PROVIDER)];
  const genTxs = await Promise.all(
    holders.map(({ member, Stake }) => genTxOf(member, chainId, addresses, stake(Stake))),
  );
  const defaults = await stakedAppState({ daemon, classic }, HUB_DENOM);
  const accounts = accountsOf(holders, daemon === "gaiad" ? coinsOf(SPENDABLE, HUB_DENOM) : []);
  const appState = withGenTxs(withAccounts(defaults, accounts, addresses), genTxs, addresses);
  return newGenesis({ daemon, chainId, time: FIXED_GENESIS_TIME, appState });
}

async function networkAt(home: Home, founding: Founding): Promise<Network> {
  await installDevnet(home, founding);
  return openHomeNetwork(home);
}

const StartChain = action(
  { Chain: chainName, Validators: genesisValidators, GenesisChanges: genesisChanges, IsConsumer: flag, Classic: flag },
  async (stage, { Chain, Validators, GenesisChanges, IsConsumer, Classic }) => {
    if (Chain !== PROVIDER || IsConsumer) throw new Error(`only ${PROVIDER} starts so: use StartConsumerChain`);
    if (stage.hasStarted) throw new Error(`${PROVIDER} runs already`);
    const holders = await holdersOn(stage, PROVIDER, Validators);
    const changes = [...stage.plan(PROVIDER).changes, ...GenesisChanges];
    const genesis = withChanges(await providerGenesis(stage, holders, Classic), changes);
    const validators = holders.map(({ member }) => member);
    const founding = { genesis, validators, others: [], blockTime: BLOCK_TIME, daemon: stage.venue.daemon };
    stage.start(await (stage.venue.home ? networkAt(stage.venue.home, founding) : memoryNetwork(founding)));
    for (const { Id } of holders) {
      stage.founders.add(Id);
      stage.network.storage.addConsensusKey(consensusKeyOf(stage.cast, Id, "consumer"));
    }
    // The first block rewards nobody, since no block before it was signed.
    await stage.advance(1);
  },
);

async function awaitLaunch(stage: Stage, consumerId: string): Promise<void> {
  for (let waited = 0; waited < LAUNCH_PATIENCE; waited++) {
    const { clientId } = await stage.query(PROVIDER, Query.queryConsumerChain, { consumerId });
    if (clientId !== "") return;
    await stage.advance(1);
  }
}

const StartConsumerChain = action(
  {
    ConsumerChain: chainName,
    ProviderChain: optional(chainName),
    Validators: genesisValidators,
    GenesisChanges: genesisChanges,
  },
  async (stage, { ConsumerChain: name, Validators, GenesisChanges }) => {
    const [{ network }, id, { prefix, isDemocracy, changes }] = [stage, stage.consumerId(name), stage.plan(name)];
    const holders = await holdersOn(stage, name, Validators);
    await awaitLaunch(stage, id);
    const guest = await addConsumer(
      network,
      { id, prefix, democracy: isDemocracy, binary: stage.venue.binary },
      { accounts: accountsOf(holders), amend: (genesis) => withChanges(genesis, [...changes, ...GenesisChanges]) },
    );
    stage.consumers.set(name, await network.open(guest));
    const { keyring } = network.storage;
    for (const { member } of holders) {
      if (!(await keyring.find(member.name))) await keyring.addPrivateKey(member.name, member.privateKey);
    }
  },
);

export const chainActions = { StartChain, StartConsumerChain };
