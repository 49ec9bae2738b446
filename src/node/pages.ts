import type { Found, Search } from "./node.ts";

const DEFAULT_PAGE_SIZE = 30;
export const MAX_PAGE_SIZE = 100;

/** One page of a list, by CometBFT's rules. */
export function pageOf<T>(all: readonly T[], { page, perPage }: Pick<Search, "page" | "perPage">): Found<T> {
  const size = perPage < 1 ? DEFAULT_PAGE_SIZE : Math.min(perPage, MAX_PAGE_SIZE);
  const pages = Math.max(1, Math.ceil(all.length / size));
  if (page < 1 || page > pages) throw new Error(`page should be within [1, ${pages}] range, given ${page}`);
  return { items: all.slice((page - 1) * size, page * size), total: all.length };
}
