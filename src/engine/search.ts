import { setImmediate as yieldToOthers } from "node:timers/promises";
import type { Event, TxResult } from "#proto/tendermint/abci";
import { sha256 } from "../crypto/hash.ts";
import { toUpperHex } from "../encoding/bytes.ts";
import { createEvent } from "../modules/framework/events.ts";
import type { Found, Search } from "../node/node.ts";
import { pageOf } from "../node/pages.ts";
import { type Archive, txsOf } from "./archive.ts";
import type { Chain } from "./chain.ts";
import { type Condition, type EventQuery, matchesEvents, parseEventQuery } from "./event-query.ts";

const BLOCKS_BETWEEN_PAUSES = 256;

function inOrder<T>(rising: T[], order: string): T[] {
  if (order === "asc") return rising;
  if (order === "desc") return rising.reverse();
  throw new Error("expected order_by to be either `asc` or `desc` or empty");
}

/** What a query sees of a transaction: its events, with `tx.hash` and `tx.height`. */
export const searchableEvents = ({ tx, height, result }: TxResult): Event[] => [
  ...result.events,
  createEvent("tx", { hash: toUpperHex(sha256(tx)), height }),
];

/** Takes the conditions on a height out of a query, and applies them before any block is read. */
function byHeight(query: EventQuery, tag: string, heights: bigint[]): [rest: EventQuery, heights: bigint[]] {
  const bounds = query.filter((condition) => condition.tag === tag);
  const within = heights.filter((height) => bounds.every(({ test }) => test(String(height))));
  return [query.filter((condition) => condition.tag !== tag), within];
}

/** A long search lets the node go on with its blocks, and passes over those that are pruned meanwhile. */
async function collect<T>(chain: Chain, heights: bigint[], read: (height: bigint) => T[]): Promise<T[]> {
  const found: T[] = [];
  for (const [index, height] of heights.entries()) {
    if (index % BLOCKS_BETWEEN_PAUSES === BLOCKS_BETWEEN_PAUSES - 1) await yieldToOthers();
    if (height >= chain.tip.earliestHeight && height <= chain.height) found.push(...read(height));
  }
  return found;
}

/** The blocks that may hold a match, from the condition that leaves the fewest. */
async function candidateHeights(archive: Archive, query: EventQuery): Promise<bigint[]> {
  const lookUp = ({ tag, exactly }: Condition): Promise<bigint[]>[] => {
    if (exactly === undefined || tag === "tx.height" || !tag.includes(".")) return [];
    if (tag !== "tx.hash") return [archive.heightsOfTxs({ tag, value: exactly })];
    const height = archive.heightOfTx(Buffer.from(exactly, "hex"));
    return [Promise.resolve(height === undefined ? [] : [height])];
  };
  const lists = await Promise.all(query.flatMap(lookUp));
  return lists.sort((a, b) => a.length - b.length)[0] ?? archive.heightsOfTxs();
}

/** A hash may be typed in either case. */
function withUpperCaseHash(condition: Condition): Condition {
  const hash = condition.tag === "tx.hash" ? condition.exactly?.toUpperCase() : undefined;
  return hash === undefined ? condition : { ...condition, test: (value) => value === hash };
}

export async function searchTxs(chain: Chain, search: Search): Promise<Found<TxResult>> {
  const query = parseEventQuery(search.query).map(withUpperCaseHash);
  const [rest, heights] = byHeight(query, "tx.height", await candidateHeights(chain.archive, query));
  const found = await collect(chain, heights, (height) =>
    txsOf(chain.archive.executed(height)).filter((tx) => matchesEvents(rest, searchableEvents(tx))),
  );
  return pageOf(inOrder(found, search.orderBy || "asc"), search);
}

/** Blocks' own events have no index, which would cost every empty block dozens of writes. Pruning bounds the scan. */
export async function searchBlocks(chain: Chain, search: Search): Promise<Found<bigint>> {
  const kept: bigint[] = [];
  for (let height = chain.tip.earliestHeight; height <= chain.height; height++) kept.push(height);
  const [rest, heights] = byHeight(parseEventQuery(search.query), "block.height", kept);
  const found = await collect(chain, heights, (height) =>
    rest.length === 0 || matchesEvents(rest, chain.archive.results(height).events) ? [height] : [],
  );
  return pageOf(inOrder(found, search.orderBy || "desc"), search);
}
