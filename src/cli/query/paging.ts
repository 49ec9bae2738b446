import { fromBase64 } from "../../encoding/bytes.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Search } from "../../node/node.ts";
import { Flags } from "../framework/command.ts";
import { taking } from "../framework/screen.ts";
import type { FlagValues } from "../node-command.ts";
import type { Paging } from "./query-command.ts";

export const allPagesFlag = { all: Flags.boolean({ description: "Follow the pages to the end of the list" }) };

/** The paging flags of the provider's and IBC's queries. */
export const pagingFlags = {
  page: Flags.uint64({ default: 1n, description: "Which page to show, counted from 1" }),
  "page-key": Flags.string({ default: "", description: "Start at the next_key of an earlier reply" }),
  offset: Flags.uint64({ default: 0n, description: "How many items to skip" }),
  limit: Flags.uint64({ default: 100n, description: "How many items a page has" }),
  "count-total": Flags.boolean({ description: "Count the whole list" }),
  reverse: Flags.boolean({ description: "Start from the end" }),
  ...allPagesFlag,
};

export function pagingOf(flags: FlagValues<typeof pagingFlags>): Paging {
  const { page, offset, limit, reverse, all } = flags;
  const key = fromBase64(flags["page-key"]);
  if (page > 1n && offset > 0n) throw sdkErrors.invalidRequest("page and offset cannot be used together");
  const skipped = page > 1n ? BigInt.asUintN(64, (page - 1n) * limit) : offset;
  return { pagination: { key, offset: skipped, limit, countTotal: flags["count-total"], reverse }, all };
}

/** The flags of a search of the node's index. */
export const searchFlags = {
  query: taking(
    "signatures",
    Flags.string({ required: true, description: "The events to match, in CometBFT's query language" }),
  ),
  page: Flags.integer({ default: 1, description: "Which page to show, counted from 1" }),
  limit: Flags.integer({ default: 100, description: "How many results a page has" }),
  order_by: Flags.string({ default: "", helpValue: "asc|desc", description: "The order, by height" }),
};

export const searchOf = ({ query, page, limit, order_by }: FlagValues<typeof searchFlags>): Search => ({
  query,
  page,
  perPage: limit,
  orderBy: order_by,
});
