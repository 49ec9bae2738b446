import type { Event, ExecTxResult, ResponseFinalizeBlock, ValidatorUpdate } from "#proto/tendermint/abci";
import { messageOf } from "../errors/explained-error.ts";
import { withAttribute } from "../modules/framework/events.ts";
import type { Module } from "../modules/framework/module.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext } from "./context.ts";

/** How the log line starts when a block hook has failed. */
export const HOOK_FAILED = "skipped a block hook";

/** Where the reference would halt its chain, the hook's work is undone and the block goes on. */
function runHooks<C extends AppContext>(
  ctx: C,
  modules: readonly Module<C>[],
  hook: "beginBlock" | "endBlock",
): readonly [ValidatorUpdate[], Event[]] {
  return ctx.capturingEvents(() =>
    modules.flatMap(({ name, [hook]: run }) => {
      try {
        return (run && ctx.atomically(() => run(ctx) ?? [])) ?? [];
      } catch (error) {
        ctx.log(`${HOOK_FAILED}: ${name} ${hook} at height ${ctx.block.height}: ${messageOf(error)}`);
        return [];
      }
    }),
  );
}

function runTxs(ctx: AppContext, txs: readonly Uint8Array[]): ExecTxResult[] {
  const maxGas = ctx.consensus.params().block?.maxGas ?? 0n;
  let gasLeft = maxGas > 0n ? Number(maxGas) : Number.POSITIVE_INFINITY;
  return txs.map((tx) => {
    const result = ctx.runTx(tx, gasLeft);
    gasLeft -= Math.min(Number(result.gasUsed), Number(result.gasWanted));
    return result;
  });
}

export function runBlock<C extends AppContext>(
  ctx: C,
  { beginOrder, endOrder }: Blueprint<C>,
  txs: readonly Uint8Array[],
): Omit<ResponseFinalizeBlock, "appHash"> {
  const [, opening] = runHooks(ctx, beginOrder, "beginBlock");
  const txResults = runTxs(ctx, txs);
  const [validatorUpdates, closing] = runHooks(ctx, endOrder, "endBlock");
  return {
    events: [...withAttribute(opening, "mode", "BeginBlock"), ...withAttribute(closing, "mode", "EndBlock")],
    txResults,
    validatorUpdates,
    consensusParamUpdates: ctx.consensus.params(),
  };
}
