import { setTimeout as sleep } from "node:timers/promises";
import type { Event } from "#proto/tendermint/abci";
import { type SendOptions, sendMessages } from "../client/tx/send.ts";
import type { Signer } from "../client/tx/sign.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import type { Time } from "../encoding/time.ts";
import { attributeOf } from "../modules/framework/events.ts";
import type { Node } from "../node/node.ts";

/** A chain as a relayer sees it: a node, and an account there. */
export interface RelayChain {
  readonly node: Node;
  readonly signer: Signer;
  readonly sending?: SendOptions;
  /** For a chain that makes blocks only when told to. Without this, the relayer waits for them. */
  makeBlock?(notBefore: Time): Promise<void>;
}

/** A chain, and its light client of the chain on the other side. */
export interface Side {
  readonly chain: RelayChain;
  readonly clientId: string;
}

/** Two chains that follow each other. Facts travel `from` one `to` the other. */
export interface Path {
  readonly from: Side;
  readonly to: Side;
}

export const reversed = ({ from, to }: Path): Path => ({ from: to, to: from });

const POLL_INTERVAL_MS = 100;
const PATIENCE_MS = 60_000;

/** Resolves once the chain has a further block, of that time or later. */
export async function nextBlock(chain: RelayChain, notBefore: Time = 0n): Promise<void> {
  if (chain.makeBlock) return chain.makeBlock(notBefore);
  const last = await chain.node.header();
  for (const deadline = performance.now() + PATIENCE_MS; performance.now() < deadline; ) {
    await sleep(POLL_INTERVAL_MS);
    const { height, time } = await chain.node.header();
    if (height > last.height && time >= notBefore) return;
  }
  throw new Error(`gave up waiting for a block of ${last.chainId} after height ${last.height}`);
}

/** Sends one transaction, and gives its events. */
export async function submit(
  { node, signer, sending }: RelayChain,
  messages: readonly Any[],
): Promise<readonly Event[]> {
  return (await sendMessages(node, signer, messages, sending)).result.events;
}

/** Sends a message that makes something, and gives the id that its event tells of. */
export async function submitForId(chain: RelayChain, message: Any, attribute: string): Promise<string> {
  const [id] = (await submit(chain, [message])).flatMap((event) => attributeOf(event, attribute) ?? []);
  if (id === undefined) throw new Error(`the events of ${message.typeUrl} hold no ${attribute}`);
  return id;
}
