// What keeps a rehearsal and the real thing apart.

import type { Tx } from "#proto/cosmos/tx";
import { isFork } from "../../devnet/fork/mark.ts";
import { devnetNames, isDevnet, publicKeysIn } from "../../devnet/keys/public-keys.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { namesake } from "../../home/daemon.ts";
import { homeAt } from "../../home/home.ts";
import type { Node } from "../../node/node.ts";
import type { Connection } from "../chain/connection.ts";
import { connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { defaultHome, globalVariable } from "../framework/variables.ts";
import type { Streams } from "../terminal/streams.ts";
import type { TxFlags } from "./flags.ts";

/** `undefined` where the command needs no node, and gets no answer. */
type Ask = (question: (node: Node) => Promise<boolean>) => Promise<boolean | undefined>;

async function refusePublicKeys({ home, io }: Context, flags: TxFlags, txs: readonly Tx[], ask: Ask) {
  const { terminal } = io;
  const defaults = [defaultHome(terminal), defaultHome(terminal, namesake(terminal))];
  const others = [flags["keyring-dir"], globalVariable(terminal, "home"), ...defaults].flatMap((root) => root || []);
  const names = devnetNames([home, ...others.map((root) => homeAt(io.resolvePath(root)))]);
  const found = [...new Set(txs.flatMap((tx) => publicKeysIn(tx, names)))];
  if (found.length === 0 || (await ask((node) => isDevnet(node, names))) !== false) return;
  throw new ExplainedError(`the transaction has a devnet's key in it, and the node's chain is no devnet`, [
    `Anyone can sign as ${found.join(", or ")}: such a key follows from its name. Nothing was sent.`,
    "Make a key of your own, with `icsd keys add` or `icsd init`. In a test, pass --allow-devnet-keys.",
  ]);
}

async function refuseEmptyNode({ env, givenFlags }: Context, ask: Ask): Promise<void> {
  if (!(givenFlags.has("node") || env.ICSD_NODE === "") || !(await ask(isFork))) return;
  throw new ExplainedError("--node is empty, and this home is a fork", [
    "A fork has its source's chain id, so the result would look like the real chain's. Nothing was sent.",
    "For the real chain, give its URL. For the fork, leave out --node and unset ICSD_NODE.",
  ]);
}

/** Refuses transactions that mix the two up, before they are printed, signed or sent. */
export async function keepRehearsalApart(context: Context, flags: TxFlags, txs: readonly Tx[]): Promise<void> {
  if (flags.offline) return;
  const chain = connectionOf(context, flags);
  const ask: Ask = (question) =>
    flags["generate-only"]
      ? chain.briefly((node) => node().then(question)).catch(() => undefined)
      : chain.node().then(question);
  if (!chain.isLocal && !flags["allow-devnet-keys"]) await refusePublicKeys(context, flags, txs, ask);
  if (chain.isLocal && !flags["generate-only"]) await refuseEmptyNode(context, ask);
}

/** On the fork's own home this is more than advice, so --quiet keeps it. A script that reads `2>&1` is still spared. */
export async function noteFork(io: Streams, chain: Connection): Promise<void> {
  const wouldSay = chain.isLocal ? !io.terminal.outputsAreMerged() : io.wantsAdvice;
  if (wouldSay && (await isFork(await chain.node()))) {
    io.note("This transaction stayed on the fork. The real chain has not seen it.");
  }
}
