import { Query } from "#proto/ccv/provider-query";
import { defaultAppState } from "../../app/blueprints.ts";
import { type GenesisAccount, withAccounts } from "../../client/genesis/accounts.ts";
import { withGenTxs } from "../../client/genesis/gentxs.ts";
import { classicAppState } from "../../devnet/genesis/classic.ts";
import { DENOM, FIXED_GENESIS_TIME, genTxOf } from "../../devnet/genesis/provider.ts";
import { addConsumer } from "../../devnet/guests/start.ts";
import { type Founding, installDevnet } from "../../devnet/init.ts";
import { type Member, memberCalled, RELAYER } from "../../devnet/keys/members.ts";
import type { Network } from "../../devnet/network.ts";
import { openHomeNetwork } from "../../devnet/storage/home.ts";
import { memoryNetwork } from "../../devnet/storage/memory.ts";
import { coinsOf } from "../../encoding/coins.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { Home } from "../../home/home.ts";
import { newGenesis } from "../../home/new-genesis.ts";
import { consensusKeyOf, PROVIDER } from "../cast.ts";
import { genesisChanges, withChanges } from "../genesis-changes.ts";
import { chainName, fields, flag, listOf, newValidatorName, optional, uint64 } from "../readers.ts";
import { BLOCK_TIME, type Stage } from "../stage.ts";
import { action } from "./action.ts";

/** How many blocks a consumer's start waits for its launch. */
const LAUNCH_PATIENCE = 30;

const genesisValidators = listOf(fields({ Id: newValidatorName, Allocation: uint64, Stake: uint64 }));

type Holder = ReturnType<typeof genesisValidators>[number] & { readonly member: Member };

const holdersOn = (stage: Stage, chain: string, validators: ReturnType<typeof genesisValidators>): Promise<Holder[]> =>
  Promise.all(validators.map(async (given) => ({ ...given, member: await stage.validator(given.Id, chain) })));

/** Gas is free, so the relayer's account is empty, and the supply is what the trace says. */
const accountsOf = (holders: readonly Holder[]): GenesisAccount[] => [
  ...holders.map(({ member, Allocation }) => ({ address: member.address, coins: coinsOf(Allocation, DENOM) })),
  { address: memberCalled(RELAYER).address, coins: [] },
];

async function providerGenesis(stage: Stage, holders: readonly Holder[], isClassic: boolean): Promise<JsonObject> {
  const [{ chainId }, addresses] = [stage.plan(PROVIDER), stage.addresses(PROVIDER)];
  const genTxs = await Promise.all(holders.map(({ member, Stake }) => genTxOf(member, chainId, addresses, Stake)));
  const defaults = await (isClassic ? classicAppState() : defaultAppState("provider"));
  const appState = withGenTxs(withAccounts(defaults, accountsOf(holders), addresses), genTxs, addresses);
  return newGenesis({ chainId, time: FIXED_GENESIS_TIME, appState });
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
    const founding = { genesis, validators: holders.map(({ member }) => member), others: [], blockTime: BLOCK_TIME };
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
