import { connect } from "../../client/target.ts";
import { min } from "../../encoding/integer.ts";
import { SECOND } from "../../encoding/time.ts";
import type { Node } from "../../node/node.ts";
import type { NodeCommand } from "../node-command.ts";

/** For each request. Checks run side by side, so a silent node costs a command this much in all. */
const PATIENCE = SECOND;

/** Lends `work` a way to the chain that gives up at once where a command that needed the chain would wait or retry. */
export async function consulting<T>(
  { shell, flags }: NodeCommand,
  work: (node: () => Promise<Node>) => Promise<T>,
): Promise<T> {
  const timeout = min(PATIENCE, flags["node-timeout"] || PATIENCE);
  const target = { home: shell.home, url: flags.node, env: shell.terminal.env, timeout, isOptional: true };
  let node: Promise<Node> | undefined;
  try {
    return await work(() => (node ??= connect(target)));
  } finally {
    await node?.then((open) => open.close()).catch(() => {});
  }
}
