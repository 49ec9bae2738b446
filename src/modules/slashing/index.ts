import { Infraction } from "#proto/cosmos/staking";
import type { ConsensusAddress } from "../../crypto/address.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import type { SlashingContext } from "./context.ts";
import { countVotes } from "./downtime.ts";
import { genesis } from "./genesis.ts";
import { messages } from "./messages.ts";
import { queries } from "./queries.ts";
import { isTombstoned, jailUntil, startWindow, tombstone } from "./signing-info.ts";
import { state } from "./state.ts";

export { slashingKeyHooks } from "./key-hooks.ts";

function* countersMatchWindows(ctx: Context): Generator<string> {
  for (const [address, { address: name, missedBlocksCounter }] of state.signingInfos.entries(ctx)) {
    const marked = state.missedBlocks.keys(ctx, { prefix: [address] }).length;
    if (BigInt(marked) !== missedBlocksCounter) {
      yield `${name} counts ${missedBlocksCounter} missed blocks, and its window has ${marked}`;
    }
  }
}

function rewind(ctx: SlashingContext): void {
  for (const [address, info] of [...state.signingInfos.entries(ctx)]) {
    state.signingInfos.set(ctx, address, { ...info, startHeight: 0n });
  }
}

export const slashingModule: Module<SlashingContext> = {
  name: "slashing",
  messages,
  queries,
  genesis,
  rewind,
  beginBlock: countVotes,
  invariants: { "missed blocks match their counters": countersMatchWindows },
};

/** For whoever keeps the validators to call. */
export const slashingHooks = { afterValidatorBonded: startWindow };

export const slashingKeeper = {
  params: (ctx: Context) => state.params.require(ctx),
  isTombstoned,
  tombstone,
  jailUntil,
  /** Burns the double-sign fraction of the stake that stood behind `power` at `height`, and jails the validator. */
  punishDoubleSign(ctx: SlashingContext, address: ConsensusAddress, height: bigint, power: bigint): void {
    const name = ctx.addresses.consensus.format(address);
    const fraction = state.params.require(ctx).slashFractionDoubleSign;
    const burned = ctx.signers.slash(address, height, power, fraction, Infraction.DOUBLE_SIGN);
    ctx.emit("slash", { address: name, power, reason: "double_sign", burned_coins: burned });
    const standing = ctx.signers.standing(address);
    if (standing?.jailed && !standing.remote) return;
    ctx.signers.jail(address);
    ctx.emit("slash", { jailed: name });
  },
};
