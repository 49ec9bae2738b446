import type { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../../encoding/address.ts";
import { sum } from "../../encoding/integer.ts";
import type { ProviderContext } from "./context.ts";
import { highestFirst } from "./go-sort.ts";
import { state } from "./state.ts";
import type { Validator } from "./validators.ts";

/** A bonded validator, as the choice of a set sees it. */
export interface Candidate {
  readonly address: ConsensusAddress;
  readonly publicKey: PublicKey;
  readonly tokens: bigint;
  /** As of the last end of block. */
  readonly power: bigint;
}

/** The bonded validators, read once for all the consumers that a block serves. */
export interface Roster {
  /** Those that run the provider's consensus, by power. */
  readonly active: readonly Candidate[];
  /** All of them, by tokens. Tokens are finer than power, so the order may differ from the other list's. */
  readonly bonded: readonly Candidate[];
}

/** The bonded validators that run the provider's consensus. The rest count for neither governance nor inflation. */
export const activeValidators = (ctx: ProviderContext): readonly Validator[] =>
  ctx.validators.bonded().slice(0, Number(state.params.require(ctx).maxProviderConsensusValidators));

export const activeTokens = (ctx: ProviderContext): bigint => sum(activeValidators(ctx).map(({ tokens }) => tokens));

export function readRoster(ctx: ProviderContext): Roster {
  const candidates = ctx.validators.bonded().map(({ operator, address, publicKey, tokens }) => {
    return { address, publicKey, tokens, power: ctx.validators.lastPower(operator) };
  });
  return rosterOf(candidates, state.params.require(ctx).maxProviderConsensusValidators);
}

/** `candidates` are the bonded validators, strongest first. */
export const rosterOf = (candidates: readonly Candidate[], maxActive: bigint): Roster => ({
  active: candidates.slice(0, Number(maxActive)),
  bonded: highestFirst(candidates, ({ tokens }) => tokens),
});
