// Whether a node's word can be taken.
import { isUnserved } from "../client/query.ts";
import { TransportError } from "../client/rpc/errors.ts";
import { formatTimeToSecond, MINUTE } from "../encoding/time.ts";
import { wallTime } from "../engine/clock.ts";
import { messageOf } from "../errors/explained-error.ts";
import type { NodeStatus } from "../node/node.ts";
import { type Problem, problem } from "./problems.ts";
import { nameText } from "./words.ts";

/** A network that has had no block for this long has halted, or its node is cut off. */
export const LONGEST_SILENCE = 5n * MINUTE;

/** `null` stands for the provider. */
const nodeOf = (consumerId: string | null): string => `The ${consumerId === null ? "provider" : "consumer"}'s node`;

export const lastBlockText = ({ latest }: Pick<NodeStatus, "latest">): string =>
  `its last block, ${latest.height}, is of ${formatTimeToSecond(latest.time)}`;

/** An empty `chainId` fits any chain. */
export function nodeFault(consumerId: string | null, status: NodeStatus, chainId: string): Problem | undefined {
  const { network } = status.nodeInfo;
  if (chainId !== "" && network !== chainId) {
    const message = `${nodeOf(consumerId)} is on the chain ${nameText(network)}, not on ${nameText(chainId)}.`;
    return problem("wrong_chain", consumerId, message);
  }
  if (!status.catchingUp) return undefined;
  return problem("node_behind", consumerId, `${nodeOf(consumerId)} is catching up: ${lastBlockText(status)}.`);
}

/** A node that is cut off does not know that it is behind. One with no port for peers is a devnet, on its own clock. */
export function providerFault(status: NodeStatus, chainId: string): Problem | undefined {
  const isStale = !status.nodeInfo.listenAddr.endsWith(":0") && wallTime() - status.latest.time > LONGEST_SILENCE;
  const stale = `${nodeOf(null)} is behind, or its chain has halted: ${lastBlockText(status)}.`;
  return nodeFault(null, status, chainId) ?? (isStale ? problem("node_behind", null, stale) : undefined);
}

const isTransportFailure = (error: unknown): boolean =>
  error instanceof TransportError || (error instanceof Error && isTransportFailure(error.cause));

/** What it means for a check that reading a chain failed. */
export function failedReading(consumerId: string | null, error: unknown): Problem {
  const [node, cause] = [nodeOf(consumerId), messageOf(error)];
  if (isTransportFailure(error)) return problem("node_unreachable", consumerId, `${node} gives no answer: ${cause}`);
  if (isUnserved(error)) return problem("wrong_chain", consumerId, `${node} is on another kind of chain: ${cause}`);
  return problem("check_failed", consumerId, `The check could not be made: ${cause}`);
}
