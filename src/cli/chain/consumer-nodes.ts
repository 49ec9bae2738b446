// The ways to the consumers' own nodes.
import { connect } from "../../client/target.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { guestSlots } from "../../home/guests.ts";
import { homeAt } from "../../home/home.ts";
import type { Node } from "../../node/node.ts";
import type { ConsumerNodes } from "../../survey/sight.ts";
import { Flags } from "../framework/command.ts";
import { common } from "../framework/common-flags.ts";
import type { Context } from "../framework/context.ts";
import { type ConnectionFlags, connectionOf } from "./connection.ts";

export const consumerNodeFlag = common({
  "consumer-node": Flags.list({ description: "A consumer's CometBFT RPC, as ID=URL. A devnet's need none." }),
});

interface Place {
  readonly url: string;
  readonly home?: string;
  readonly halt?: string;
}

/** The error does not repeat the value, since a URL may hold a token. */
function namedPlace(text: string): [string, Place] {
  const [, id, url] = /^\s*(\d+)=(\S+)\s*$/.exec(text) ?? [];
  if (id && url) return [String(BigInt(id)), { url }];
  throw new ExplainedError("--consumer-node takes a consumer id and a URL", [
    "For example: --consumer-node 0=tcp://localhost:26657",
  ]);
}

async function devnetPlaces(context: Context, flags: ConnectionFlags): Promise<[string, Place][]> {
  const chain = connectionOf(context, flags);
  if (!chain.isLocal || guestSlots(context.home).length === 0) return [];
  await chain.release();
  const { chains } = await (await import("../devnet/turn.ts")).withDevnet(context, (devnet) => devnet.status());
  return chains.flatMap(({ consumer_id, home, problem }) =>
    consumer_id && home ? [[consumer_id, { url: "", home, halt: problem }]] : [],
  );
}

/** Lends `work` the nodes that the flag names, and a devnet's running consumers. Each is opened when it is first needed. */
export async function withConsumerNodes<T>(
  context: Context,
  flags: ConnectionFlags & { readonly "consumer-node": readonly string[] },
  work: (nodes: ConsumerNodes) => Promise<T>,
): Promise<T> {
  const named = flags["consumer-node"].map(namedPlace);
  const opened = new Map<string, Promise<Node>>();
  function open(id: string, { url, home }: Place): Promise<Node> {
    const target = { url, home: home ? homeAt(home) : context.home, env: context.env, timeout: flags["node-timeout"] };
    const node = opened.get(id) ?? connect(target);
    opened.set(id, node);
    return node;
  }
  const places = [...(await devnetPlaces(context, flags)), ...named];
  try {
    return await work(new Map(places.map(([id, place]) => [id, { connect: () => open(id, place), halt: place.halt }])));
  } finally {
    await Promise.allSettled(Array.from(opened.values(), async (node) => (await node).close()));
  }
}
