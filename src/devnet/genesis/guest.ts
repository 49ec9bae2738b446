import type { ConsumerGenesisState } from "#proto/ccv/shared";
import type { ChainKind } from "../../app/blueprints.ts";
import type { GenesisAccount } from "../../client/genesis/accounts.ts";
import { withGenTxs } from "../../client/genesis/gentxs.ts";
import { addressCodecs } from "../../crypto/address.ts";
import { coinsOf } from "../../encoding/coins.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { newGenesis } from "../../home/new-genesis.ts";
import { type Member, memberCalled, RELAYER } from "../keys/members.ts";
import type { Network } from "../network.ts";
import { appStateOf } from "./app-state.ts";
import { binaryAppState } from "./binary.ts";
import { applyOverride, type Override } from "./override.ts";
import { BONDED, DENOM, genTxOf, SPENDABLE } from "./provider.ts";
import { suppliedGenesis } from "./supplied.ts";

interface Outline {
  readonly chainId: string;
  readonly initialHeight?: bigint;
  readonly overrides: readonly Override[];
}

/** For a caller that knows better than the devnet what a consumer's genesis should hold. */
export interface Tailoring {
  /** In place of the devnet's. The relayer's must be among them. */
  readonly accounts?: readonly GenesisAccount[];
  readonly amend?: (genesis: JsonObject) => JsonObject;
}

interface ConsumerOutline extends Outline, Tailoring {
  readonly consumerGenesis: ConsumerGenesisState;
  /** The team's own genesis. */
  readonly file?: JsonObject | undefined;
  readonly app: { readonly kind: ChainKind; readonly prefix: string } | { readonly binary: string };
}

interface StandaloneOutline extends Outline {
  readonly prefix: string;
  readonly validators: readonly Member[];
}

/** The relayer, every key of the keyring, and the chain's own validators. */
async function accountsOf({ storage }: Network, validators: readonly Member[] = []): Promise<GenesisAccount[]> {
  const holders = [...(await storage.keyring.list()), ...validators, memberCalled(RELAYER)];
  return [...new Set(holders.map(({ address }) => address))].map((address) => ({
    address,
    coins: coinsOf(validators.some((member) => member.address === address) ? SPENDABLE + BONDED : SPENDABLE, DENOM),
  }));
}

function genesisFile(network: Network, outline: Outline, appState: JsonObject): JsonObject {
  const { chainId, initialHeight, overrides } = outline;
  const time = network.provider.engine.nextBlockTime;
  return overridden(newGenesis({ chainId, time, initialHeight, appState }), overrides);
}

function overridden(genesis: JsonObject, overrides: readonly Override[]): JsonObject {
  const fixed = overrides.find(({ path }) => ["chain_id", "initial_height", "genesis_time"].includes(path));
  if (fixed) throw new Error(`cannot set ${fixed.path}: the provider's light client of the chain depends on it`);
  return overrides.reduce(applyOverride, genesis);
}

export async function consumerGenesisFile(network: Network, outline: ConsumerOutline) {
  const { app, consumerGenesis, accounts = await accountsOf(network), amend = (genesis) => genesis } = outline;
  const { prefix, appState } =
    "binary" in app
      ? await binaryAppState(app.binary, consumerGenesis, accounts)
      : { ...app, appState: await appStateOf(app.kind, { consumerGenesis, prefix: app.prefix, accounts }) };
  if (!outline.file) return { prefix, genesis: amend(genesisFile(network, outline, appState)) };
  const relayer = accounts.filter(({ address }) => address === memberCalled(RELAYER).address);
  const ties = { ...outline, time: network.provider.engine.nextBlockTime, ownState: appState, prefix, relayer };
  return { prefix, genesis: overridden(suppliedGenesis(outline.file, ties), outline.overrides) };
}

export async function standaloneGenesisFile(network: Network, outline: StandaloneOutline): Promise<JsonObject> {
  const { chainId, prefix, validators } = outline;
  const appState = await appStateOf("standalone", { prefix, accounts: await accountsOf(network, validators) });
  const addresses = addressCodecs(prefix);
  const genTxs = await Promise.all(validators.map((validator) => genTxOf(validator, chainId, addresses)));
  return genesisFile(network, outline, withGenTxs(appState, genTxs, addresses));
}
