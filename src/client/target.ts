import { type Duration, SECOND } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Home } from "../home/home.ts";
import { daemonTraceIn, hasOwnChain } from "../home/owner.ts";
import type { Environment } from "../home/settings.ts";
import type { Node } from "../node/node.ts";

export const DEFAULT_NODE_TIMEOUT: Duration = 30n * SECOND;

export interface Target {
  readonly home: Home;
  /** A node's RPC URL. When empty, the home's own chain. */
  readonly url: string;
  readonly env: Environment;
  /** How long a remote node may take over one request. */
  readonly timeout?: Duration;
  /** For a caller that can do without: nothing is asked twice, and a home's chain is neither started nor waited for. */
  readonly isOptional?: boolean;
}

/** The one place that decides where a command goes. A URL never falls back to anything local. */
export async function connect(target: Target): Promise<Node> {
  const { home, url, env, timeout = DEFAULT_NODE_TIMEOUT, isOptional = false } = target;
  if (url !== "") return (await import("./rpc/node.ts")).openRpcNode(url, timeout, { retries: !isOptional });
  if (!hasOwnChain(home)) {
    throw new ExplainedError(`no chain to talk to: no node is set, and ${home.root} has no chain of its own`, [
      daemonTraceIn(home)
        ? "Another daemon has run in that home. Name its node with --node URL, or as `node` in client.toml."
        : "For a real chain, pass --node URL. For a local one, run: icsd devnet init",
    ]);
  }
  const chain = await (await import("./embedded.ts")).openHomeChain(home, env, { isOptional });
  return "served" in chain ? chain.served.openNode(timeout) : chain.node;
}
