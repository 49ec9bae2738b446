import { GenesisState as AuthState } from "#proto/cosmos/auth";
import { GenesisState as BankState } from "#proto/cosmos/bank";
import type { DecCoin } from "#proto/cosmos/base";
import { Query as Consensus } from "#proto/cosmos/consensus";
import { GenesisState as DistributionState } from "#proto/cosmos/distribution";
import { Query as Gov, GenesisState as GovState } from "#proto/cosmos/gov";
import { Query as Mint, GenesisState as MintState } from "#proto/cosmos/mint";
import { GenesisState as SlashingState } from "#proto/cosmos/slashing";
import { GenesisState as StakingState } from "#proto/cosmos/staking";
import { GenesisState as FeeMarketState } from "#proto/feemarket/feemarket";
import { ConsensusParams } from "#proto/tendermint/types";
import { App } from "../../app/app.ts";
import type { Blueprint } from "../../app/blueprint.ts";
import { gaiaBlueprint, providerBlueprint } from "../../app/blueprints.ts";
import type { AppContext } from "../../app/context.ts";
import { defaultsOf } from "../../app/genesis.ts";
import { providerAddresses } from "../../crypto/address.ts";
import { addCoins, type Coins, coinsOf } from "../../encoding/coins.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { MILLISECOND } from "../../encoding/time.ts";
import { consensusParamsJson } from "../../engine/export.ts";
import { newGenesis } from "../../home/new-genesis.ts";
import type { IbcContext } from "../../modules/ibc/context.ts";
import { genesis as ibcGenesis } from "../../modules/ibc/genesis.ts";
import type { ProviderContext } from "../../modules/provider/context.ts";
import { genesis as providerGenesis } from "../../modules/provider/genesis/index.ts";
import { state as provider } from "../../modules/provider/state.ts";
import { Database } from "../../store/database/database.ts";
import { memoryBackend } from "../../store/database/memory.ts";
import { SPENDABLE } from "../genesis/provider.ts";
import type { Member } from "../keys/members.ts";
import { copyFeeMarket } from "./fee-market.ts";
import { copyFunds } from "./funds.ts";
import { copyClients } from "./ibc.ts";
import { copyProviderStore } from "./provider.ts";
import type { Source } from "./source.ts";
import { copySlashing, copyStaking } from "./stake.ts";

const { account } = providerAddresses;

interface Copy {
  readonly genesis: JsonObject;
  readonly consumers: number;
  readonly validators: number;
  /** What each of the home's keys was given. */
  readonly gift: Coins;
  /** Where the source has a fee market. */
  readonly gasPrice: DecCoin | undefined;
}

/** Puts the two stores together in memory, from where their modules export them as they do any chain's. */
async function copyConsumers<C extends AppContext & ProviderContext & IbcContext>(
  source: Source,
  blueprint: Blueprint<C>,
) {
  const ctx = new App(blueprint, new Database(memoryBackend())).sketch(source.stamp);
  ibcGenesis.import(ctx, ibcGenesis.defaults());
  await copyProviderStore(source, ctx);
  await copyClients(source, ctx);
  return {
    sections: { ...defaultsOf(blueprint), provider: providerGenesis.export(ctx), ibc: ibcGenesis.export(ctx) },
    owners: provider.owner.values(ctx),
    modules: Object.keys(blueprint.moduleAccounts),
  };
}

async function copyMint(source: Source): Promise<MintState> {
  const minter = { ...(await source.ask(Mint.inflation)), ...(await source.ask(Mint.annualProvisions)) };
  return { ...(await source.ask(Mint.params)), minter };
}

/** A genesis whose first block follows the source's height. `standIn` is one of the members. */
export async function forkGenesis(source: Source, members: readonly Member[], standIn: Member): Promise<Copy> {
  const feemarket = await copyFeeMarket(source);
  const { sections, owners, modules } = await (feemarket
    ? copyConsumers(source, await gaiaBlueprint())
    : copyConsumers(source, await providerBlueprint()));
  const staking = await copyStaking(source, account.format(standIn.address));
  const slashing = await copySlashing(source, staking.validators);
  const gov = GovState.create({ startingProposalId: 1n, params: (await source.ask(Gov.params)).params });
  // Enough for a deposit and fees too, in whatever denoms they are.
  const denoms = new Set([staking.params.bondDenom, ...(gov.params?.minDeposit ?? []).map(({ denom }) => denom)]);
  if (feemarket) denoms.add(feemarket.params.feeDenom);
  const gift = addCoins(...Array.from(denoms, (denom) => coinsOf(SPENDABLE, denom)));
  const gifts = members.map(({ address }) => ({ address: account.format(address), coins: gift }));
  const funds = await copyFunds(source, { modules, staking, owners, gifts, standIn: account.format(standIn.address) });
  const appState = {
    ...sections,
    ...(feemarket && { feemarket: toProtoJson(FeeMarketState, feemarket) }),
    auth: toProtoJson(AuthState, funds.auth),
    bank: toProtoJson(BankState, funds.bank),
    distribution: toProtoJson(DistributionState, funds.distribution),
    staking: toProtoJson(StakingState, staking),
    slashing: toProtoJson(SlashingState, slashing),
    gov: toProtoJson(GovState, gov),
    mint: toProtoJson(MintState, await copyMint(source)),
  };
  const { params = ConsensusParams.create() } = await source.ask(Consensus.params);
  const { chainId, height, time } = source.stamp;
  const gasPrice = feemarket && { denom: feemarket.params.feeDenom, amount: feemarket.state.baseGasPrice };
  const genesis = {
    ...newGenesis({ chainId, time: time + MILLISECOND, appState, initialHeight: height + 1n }),
    consensus: { params: consensusParamsJson(params) },
  };
  return { genesis, consumers: owners.length, validators: staking.validators.length, gift, gasPrice };
}
