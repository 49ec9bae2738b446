import type { ValidatorUpdate } from "#proto/tendermint/abci";
import type { ConsensusAddress } from "../../crypto/address.ts";
import type { StoreSet } from "../../store/collections/schema.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import type { ProviderContext } from "./context.ts";
import { shapeSet, topNThreshold } from "./power-shaping.ts";
import { replaceSet, type StoredSet } from "./set-changes.ts";
import { state } from "./state.ts";
import type { Member } from "./stored-forms.ts";
import type { Candidate, Roster } from "./validators.ts";

export type ValidatorList = StoreSet<readonly [ConsumerId, ConsensusAddress]>;

export const listed = (ctx: ProviderContext, list: ValidatorList, id: ConsumerId): ConsensusAddress[] =>
  list.keys(ctx, { prefix: [id] }).map(([, address]) => address);

export const currentConsumerSet = (ctx: ProviderContext, id: ConsumerId): Member[] =>
  state.consumerSet.values(ctx, { prefix: [id] });

export const shapedValidators = (ctx: ProviderContext, id: ConsumerId, roster: Roster): Candidate[] =>
  shapeSet(roster, {
    ...state.powerShaping.require(ctx, id),
    optedIn: new Set(listed(ctx, state.optedIn, id)),
    allowlist: new Set(listed(ctx, state.allowlist, id)),
    denylist: new Set(listed(ctx, state.denylist, id)),
    prioritylist: new Set(listed(ctx, state.prioritylist, id)),
  });

/** The set that the consumer would get if an epoch ended now. */
export function nextConsumerSet(ctx: ProviderContext, id: ConsumerId, roster: Roster): Member[] {
  const seated = ctx.protocol.chooseValidators(id, roster);
  const assignments = state.consumerKey.entries(ctx, { prefix: [id] });
  const assignedKeys = new Map(Array.from(assignments, ([[, address], key]) => [address, key]));
  return seated.map(({ address, publicKey, power }) => ({
    address,
    publicKey: assignedKeys.get(address) ?? publicKey,
    power,
    joinHeight: ctx.block.height,
  }));
}

/** Stores the next set, and returns the updates that take the consumer there. */
export function updateConsumerSet(ctx: ProviderContext, id: ConsumerId, roster: Roster): ValidatorUpdate[] {
  optInTopN(ctx, id, roster);
  const stored: StoredSet = {
    members: currentConsumerSet(ctx, id),
    put: (member) => state.consumerSet.set(ctx, [id, member.address], member),
    remove: (address) => state.consumerSet.delete(ctx, [id, address]),
  };
  return replaceSet(stored, nextConsumerSet(ctx, id, roster));
}

/** The opt-in is a real one: a validator that later drops out of the top N stays until it opts out. */
function optInTopN(ctx: ProviderContext, id: ConsumerId, { active }: Roster): void {
  const threshold = topNThreshold(active, state.powerShaping.require(ctx, id).topN);
  if (threshold === undefined) return;
  state.topNThreshold.set(ctx, id, threshold);
  for (const { address, power } of active) {
    if (power >= threshold && !state.optedIn.has(ctx, [id, address])) state.optedIn.add(ctx, [id, address]);
  }
}
