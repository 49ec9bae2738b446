// What keeps a rehearsal and the real thing apart.
import type { Tx } from "#proto/cosmos/tx";
import { isFork } from "../../devnet/fork/mark.ts";
import { devnetNames, isDevnet, publicKeysIn } from "../../devnet/keys/public-keys.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { homeAt } from "../../home/home.ts";
import type { Node } from "../../node/node.ts";
import { consulting } from "../advice/consult.ts";
import { defaultHome } from "../terminal/streams.ts";
import type { SigningCommand } from "./signing-command.ts";

/** A command that needs no node goes on without its answer. */
function ask(command: SigningCommand, question: (node: Node) => Promise<boolean>): Promise<boolean | undefined> {
  if (!command.flags["generate-only"]) return command.node().then(question);
  return consulting(command, (node) => node().then(question)).catch(() => undefined);
}

async function refusePublicKeys(command: SigningCommand, txs: readonly Tx[]): Promise<void> {
  const { flags, shell } = command;
  const { env } = shell.terminal;
  const others = [flags["keyring-dir"], env.ICSD_HOME, defaultHome(env)].flatMap((root) => root || []);
  const names = devnetNames([shell.home, ...others.map((root) => homeAt(shell.resolvePath(root)))]);
  const found = [...new Set(txs.flatMap((tx) => publicKeysIn(tx, names)))];
  if (found.length === 0 || (await ask(command, (node) => isDevnet(node, names))) !== false) return;
  throw new ExplainedError(`the transaction has a devnet's key in it, and the node's chain is no devnet`, [
    `Anyone can sign as ${found.join(", or ")}: such a key follows from its name. Nothing was sent.`,
    "Make a key of your own, with `icsd keys add` or `icsd init`. In a test, pass --allow-devnet-keys.",
  ]);
}

async function refuseEmptyNode(command: SigningCommand): Promise<void> {
  const isEmptied = command.isFlagGiven("node") || command.shell.terminal.env.ICSD_NODE === "";
  if (!isEmptied || command.flags["generate-only"] || !(await ask(command, isFork))) return;
  throw new ExplainedError("--node is empty, and this home is a fork", [
    "A fork has its source's chain id, so the result would look like the real chain's. Nothing was sent.",
    "For the real chain, give its URL. For the fork, leave out --node and unset ICSD_NODE.",
  ]);
}

/** Refuses transactions that mix the two up, before they are printed, signed or sent. */
export async function keepRehearsalApart(command: SigningCommand, txs: readonly Tx[]): Promise<void> {
  const { flags } = command;
  if (flags.offline) return;
  if (flags.node === "") await refuseEmptyNode(command);
  else if (!flags["allow-devnet-keys"]) await refusePublicKeys(command, txs);
}

/** On the fork's own home this is more than advice, so --quiet keeps it. A script that reads `2>&1` is still spared. */
export async function noteFork(command: SigningCommand): Promise<void> {
  const { shell, flags } = command;
  const wouldSay = flags.node === "" ? !shell.terminal.outputsAreMerged() : shell.wantsAdvice;
  if (wouldSay && (await isFork(await command.node()))) {
    shell.note("This transaction stayed on the fork. The real chain has not seen it.");
  }
}
