import type { ConsumerId } from "../../ccv/identifiers.ts";
import type { ConsumerAddress } from "../consumer-key.ts";
import { state as provider } from "../state.ts";
import type { Roster } from "../validators.ts";
import type { ClassicContext } from "./context.ts";
import { holdsAnything } from "./holds.ts";
import { admitLaunch, removeAtOnce } from "./lifecycle.ts";
import { state } from "./state.ts";
import { receivePacket } from "./throttle.ts";

/** The first `Protocol`: every validator runs every consumer, and the provider waits for each consumer's word. */
export const replicatedSecurity = {
  epochLength: () => 1n,
  chooseValidators: (_ctx: ClassicContext, _id: ConsumerId, { bonded }: Roster) => bonded,
  // An unbonding too small to change anyone's power still needs a change to mature.
  needsUpdate: holdsAnything,
  afterUpdateSent: (ctx: ClassicContext, id: ConsumerId, updateId: bigint) =>
    state.unanswered.set(ctx, [id, updateId], ctx.block.time),
  afterLaunch: admitLaunch,
  retireKey: (ctx: ClassicContext, id: ConsumerId, address: ConsumerAddress) =>
    state.retiredKeys.add(ctx, [id, provider.updateId.peek(ctx), address]),
  retiredKeys: (ctx: ClassicContext, id: ConsumerId) =>
    state.retiredKeys.keys(ctx, { prefix: [id] }).map(([, , address]) => address),
  answer: receivePacket,
  stop: removeAtOnce,
};
