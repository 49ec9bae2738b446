import { setTimeout as sleep } from "node:timers/promises";
import { TransportError } from "../../client/rpc/errors.ts";
import type { Devnet } from "../../devnet/devnet.ts";
import { formatDuration, MILLISECOND } from "../../encoding/time.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import type { Pending, Watch } from "../../plan/milestones.ts";
import { type Consumer, ProviderView } from "../../survey/view.ts";
import { consumerText, phaseWord } from "../../survey/words.ts";
import { connectionOf } from "../chain/connection.ts";
import { withConsumerNodes } from "../chain/consumer-nodes.ts";
import { nodeFlags } from "../chain/flags.ts";
import { withDevnet } from "../devnet/turn.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import { waitProgress } from "../output/devnet/progress.ts";

export const waitFlags = {
  ...nodeFlags,
  timeout: Flags.duration({ description: "Exit 1 after this long, by this machine's clock (default: never)" }),
};

type WaitFlags = FlagValues<typeof waitFlags> & { readonly "consumer-node"?: readonly string[] };

/** Looks grow rarer as a wait goes on, so that one of a week is no burden to a public node. */
const pauseMs = (elapsedMs: number): number => Math.min(Math.max(250, elapsedMs / 10), 10_000);

/** A consumer takes up a change within a few blocks of its relay, or not at all. */
const MOST_BLOCKS = 10;

export const consumerResult = ({ id, chainId, phase }: Consumer) => ({
  consumer_id: id,
  chain_id: chainId,
  phase: phaseWord(phase),
});

/** Moves a devnet towards what is awaited, and says whether that could be of any use. */
async function hasten(devnet: Devnet, { needs }: Pending, blocksMade: number): Promise<boolean> {
  if (needs === "spawn" || needs === "epoch") await devnet.advance({ to: needs });
  else if (needs !== "owner" && blocksMade < MOST_BLOCKS) await devnet.advance({ time: "0s", blocks: 1 });
  else if ((await devnet.status()).upcoming.some(({ kind }) => kind === "vote")) await devnet.advance({ to: "due" });
  else return false;
  return true;
}

function stalled(consumer: Consumer, { awaited, needs }: Pending): Error {
  return new ExplainedError(`${consumerText(consumer)} is waiting for ${awaited}`, [
    "Nobody serves this chain, so that will not happen by itself.",
    needs === "consumer" ? `Run it with: icsd devnet start-consumer ${consumer.id}` : "See: icsd devnet status",
  ]);
}

/** Looks until the thing has come. A home's chain that nobody serves is advanced in place of being waited for. */
export async function waitUntil(context: Context, flags: WaitFlags, watch: Watch): Promise<Consumer> {
  const [chain, progress] = [connectionOf(context, flags), waitProgress(context.io.terminal.stderr)];
  const [start, limitMs] = [
    performance.now(),
    flags.timeout === undefined ? Infinity : Number(flags.timeout / MILLISECOND),
  ];
  context.defer(progress.end);

  async function look() {
    const sighting = await withConsumerNodes(context, { "consumer-node": [], ...flags }, async (nodes) => ({
      ...(await watch(new ProviderView(chain.node, chain.addresses), nodes)),
      nodes,
    }));
    const isIdle = chain.isLocal && (await chain.node()).takeTurn === undefined;
    await chain.release();
    return { ...sighting, isIdle };
  }

  let [blocksMade, awaited] = [0, ""];
  for (;;) {
    // A node that has answered once is given time to come back.
    const seen = await look().catch((error) => {
      if (awaited === "" || !(error instanceof TransportError)) throw error;
      awaited = `the node: ${messageOf(error)}`;
    });
    if (seen) {
      const { consumer, pending, nodes, isIdle } = seen;
      if (!pending) {
        progress.end();
        return consumer;
      }
      awaited = pending.awaited;
      if (isIdle) {
        const canHelp = pending.needs !== "consumer" || nodes.has(consumer.id);
        if (
          !canHelp ||
          !(await withDevnet(context, (devnet) => hasten(devnet, pending, blocksMade), { catchUp: false }))
        )
          throw stalled(consumer, pending);
        if (pending.needs === "blocks" || pending.needs === "consumer") blocksMade++;
        continue;
      }
    }
    progress.update(`Waiting for ${awaited}`);
    const elapsed = performance.now() - start;
    if (elapsed >= limitMs) break;
    await sleep(Math.min(pauseMs(elapsed), limitMs - elapsed));
  }
  throw new Error(`timed out after ${formatDuration(flags.timeout ?? 0n)}, waiting for ${awaited}`);
}
