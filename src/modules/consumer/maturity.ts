// Under a classic provider, a change matures one unbonding period after it arrives: by then no light client trusts the
// validators from before it, and the stake behind them may go.
import { ConsumerPacketDataType } from "#proto/ccv/shared";
import { MaturityGenesisState } from "#proto/icsd/classic-genesis";
import type { Upcoming } from "#proto/icsd/upcoming";
import { formatGoTime, formatTime } from "../../encoding/time.ts";
import { pair, time, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { protoGenesis } from "../framework/genesis.ts";
import type { Module } from "../framework/module.ts";
import type { ConsumerContext } from "./context.ts";
import { providerEnd } from "./handshake.ts";
import { enqueue, trySending } from "./outbox.ts";
import { CONSUMER_MODULE, paramsOf, state } from "./state.ts";

/** By maturity time and update id. */
export const maturing = defineStore("maturity").set(0, pair(time, uint64));

function reportMatured(ctx: ConsumerContext): void {
  for (const key of maturing.keys(ctx, { through: [ctx.block.time] })) {
    const [, valsetUpdateId] = key;
    maturing.delete(ctx, key);
    enqueue(ctx, { type: ConsumerPacketDataType.VSCM, vscMaturedPacketData: { valsetUpdateId } });
    ctx.emit("vsc_matured", {
      module: CONSUMER_MODULE,
      chain_id: ctx.block.chainId,
      consumer_height: ctx.block.height,
      valset_update_id: valsetUpdateId,
      timestamp: formatGoTime(ctx.block.time),
    });
  }
}

/** The first `ConsumerProtocol`. The provider queues what it cannot handle yet, so nothing waits here or comes back. */
export const maturingProtocol = {
  afterChangeReceived: (ctx: ConsumerContext, updateId: bigint) =>
    maturing.add(ctx, [ctx.block.time + paramsOf(ctx).unbondingPeriod, updateId]),
  sendPackets(ctx: ConsumerContext): void {
    reportMatured(ctx);
    const end = providerEnd(ctx);
    for (const [index, packet] of [...state.outbox.entries(ctx)]) {
      if (!end || !trySending(ctx, end, packet)) return;
      state.outbox.delete(ctx, index);
    }
  },
  settleReport() {},
};

function upcoming(ctx: ConsumerContext): Upcoming[] {
  const [head] = maturing.first(ctx) ?? [];
  return head ? [{ time: head[0], kind: "maturity", description: `change ${head[1]} matures` }] : [];
}

function* nothingIsOverdue(ctx: ConsumerContext) {
  for (const [time, updateId] of maturing.keys(ctx, { through: [ctx.block.time] })) {
    yield `change ${updateId} matured at ${formatTime(time)}, and was not reported`;
  }
}

export const maturityModule: Module<ConsumerContext> = {
  name: "maturity",
  genesis: protoGenesis<ConsumerContext, MaturityGenesisState>(MaturityGenesisState, {
    defaults: () => MaturityGenesisState.create(),
    validate({ maturingChanges }) {
      if (maturingChanges.some(({ valsetUpdateId }) => valsetUpdateId === 0n)) {
        throw new Error("a maturing change has no valset_update_id");
      }
    },
    import(ctx, { maturingChanges }) {
      for (const { maturityTime, valsetUpdateId } of maturingChanges) maturing.add(ctx, [maturityTime, valsetUpdateId]);
    },
    export: (ctx) => ({
      maturingChanges: maturing.keys(ctx).map(([maturityTime, valsetUpdateId]) => ({ maturityTime, valsetUpdateId })),
    }),
  }),
  upcoming,
  invariants: { "every change is reported when it matures": nothingIsOverdue },
};
