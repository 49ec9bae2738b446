import type { Search } from "../../node/node.ts";
import { integer } from "./parameters.ts";

/** The parameters of a method that answers a page at a time. */
export const paging = { page: integer, per_page: integer };

interface PageAsked {
  readonly page: bigint | undefined;
  readonly per_page: bigint | undefined;
}

export const pageAsked = ({ page = 1n, per_page = 0n }: PageAsked) => ({
  page: Number(page),
  perPage: Number(per_page),
});

export const searchAsked = (asked: PageAsked & { query: string; order_by: string }): Search => ({
  ...pageAsked(asked),
  query: asked.query,
  orderBy: asked.order_by,
});
