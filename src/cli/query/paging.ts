import type { PageRequest } from "#proto/cosmos/pagination";
import { fromBase64, NO_BYTES } from "../../encoding/bytes.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Search } from "../../node/node.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import { withTraits } from "../framework/traits.ts";
import { bytesFlag } from "../input/bytes.ts";

/** Which part of a list to read. */
export interface Paging {
  readonly pagination: PageRequest;
  /** Follow the pages to the end. */
  readonly all: boolean;
}

const allPagesFlag = { all: Flags.boolean({ description: "Follow the pages to the end of the list" }) };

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

/** Those of the SDK's own modules. */
export const modulePagingFlags = {
  "page-key": bytesFlag({ description: "Start at the next_key of an earlier reply" }),
  "page-offset": Flags.uint64({ default: 0n, description: "How many items to skip" }),
  "page-limit": Flags.uint64({ default: 0n, description: "How many items a page has. With 0, the node chooses." }),
  "page-count-total": Flags.boolean({ description: "Count the whole list" }),
  "page-reverse": Flags.boolean({ description: "Start from the end" }),
  ...allPagesFlag,
};

export const modulePagingOf = (flags: FlagValues<typeof modulePagingFlags>): Paging => ({
  pagination: {
    key: flags["page-key"] ?? NO_BYTES,
    offset: flags["page-offset"],
    limit: flags["page-limit"],
    countTotal: flags["page-count-total"],
    reverse: flags["page-reverse"],
  },
  all: flags.all,
});

/** The flags of a search of the node's index. */
export const searchFlags = {
  query: withTraits(
    { takes: "signatures" },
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
