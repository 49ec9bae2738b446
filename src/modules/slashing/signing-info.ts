import { ValidatorSigningInfo } from "#proto/cosmos/slashing";
import type { ConsensusAddress } from "../../crypto/address.ts";
import type { Time } from "../../encoding/time.ts";
import type { Context } from "../framework/context.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

/** A validator has a whole window from now before it can be jailed. Its past misses and penalties stay. */
export function startWindow(ctx: Context, address: ConsensusAddress): void {
  const info =
    state.signingInfos.get(ctx, address) ??
    ValidatorSigningInfo.create({ address: ctx.addresses.consensus.format(address), jailedUntil: 0n });
  state.signingInfos.set(ctx, address, { ...info, startHeight: ctx.block.height });
}

function requireInfo(ctx: Context, address: ConsensusAddress, action: string): ValidatorSigningInfo {
  const info = state.signingInfos.get(ctx, address);
  if (!info) throw errors.noSigningInfo(`cannot ${action} validator that does not have any signing information`);
  return info;
}

export function jailUntil(ctx: Context, address: ConsensusAddress, jailedUntil: Time): void {
  state.signingInfos.set(ctx, address, { ...requireInfo(ctx, address, "jail"), jailedUntil });
}

/** A tombstoned validator can never be unjailed, nor punished for a second double sign. */
export function tombstone(ctx: Context, address: ConsensusAddress): void {
  const info = requireInfo(ctx, address, "tombstone");
  if (info.tombstoned) throw errors.tombstoned("cannot tombstone validator that is already tombstoned");
  state.signingInfos.set(ctx, address, { ...info, tombstoned: true });
}

export const isTombstoned = (ctx: Context, address: ConsensusAddress): boolean =>
  state.signingInfos.get(ctx, address)?.tombstoned ?? false;
