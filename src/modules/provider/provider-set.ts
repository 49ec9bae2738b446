import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { ProviderContext } from "./context.ts";
import { activeValidators } from "./roster.ts";
import { replaceSet, type StoredSet } from "./set-changes.ts";
import { state } from "./state.ts";

/** Gives the provider's own consensus the active validators, in place of all that are bonded. */
export function updateProviderSet(ctx: ProviderContext): ValidatorUpdate[] {
  const stored: StoredSet = {
    members: state.providerSet.values(ctx),
    put: (member) => state.providerSet.set(ctx, member.address, member),
    remove: (address) => state.providerSet.delete(ctx, address),
  };
  const next = activeValidators(ctx).map(({ operator, address, publicKey }) => {
    return { address, publicKey, power: ctx.validators.lastPower(operator), joinHeight: 0n };
  });
  return replaceSet(stored, next);
}
