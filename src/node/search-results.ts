import type { SearchBlocksResult, SearchTxsResult, TxResponse } from "#proto/cosmos/abci";
import type { Time } from "../encoding/time.ts";
import { failIn } from "../errors/explained-error.ts";
import { fullResponse } from "../tx/response.ts";
import type { Found, Node, Search } from "./node.ts";

const DEFAULT_PER_PAGE = 100;

function countsOf({ items, total }: Found<unknown>, { page, perPage }: Search) {
  return {
    totalCount: BigInt(total),
    count: BigInt(items.length),
    pageNumber: BigInt(page),
    pageTotal: BigInt(perPage > 0 ? Math.ceil(total / perPage) : 0),
    limit: BigInt(perPage),
  };
}

/** One page of the transactions that match, each as `query tx` prints it. */
export async function searchTxs(node: Node, asked: Search): Promise<SearchTxsResult> {
  if (asked.query === "") throw new Error("query cannot be empty");
  const search = {
    ...asked,
    page: Math.max(asked.page, 1),
    perPage: asked.perPage > 0 ? asked.perPage : DEFAULT_PER_PAGE,
  };
  const found = await node.searchTxs(search).catch(failIn("failed to search for txs"));
  const times = new Map<bigint, Time>();
  const txs: TxResponse[] = [];
  for (const item of found.items) {
    const time = times.get(item.height) ?? (await node.header(item.height)).time;
    times.set(item.height, time);
    txs.push(fullResponse(item, time));
  }
  return { ...countsOf(found, search), txs };
}

export async function searchBlocks(node: Node, search: Search): Promise<SearchBlocksResult> {
  const found = await node.searchBlocks(search);
  return { ...countsOf(found, search), blocks: found.items.map(({ block }) => block) };
}
