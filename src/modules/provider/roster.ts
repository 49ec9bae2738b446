import { sum } from "../../encoding/integer.ts";
import type { ProviderContext } from "./context.ts";
import { highestFirst } from "./go-sort.ts";
import { state } from "./state.ts";
import type { Candidate, Roster, Validator } from "./validators.ts";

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
