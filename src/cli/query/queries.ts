import type { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import { nextKeyOf, type Paged, QueryError, query, queryAll } from "../../client/query.ts";
import { toBase64 } from "../../encoding/bytes.ts";
import type { Method } from "../../encoding/protobuf/descriptor.ts";
import { explained } from "../../errors/explained-error.ts";
import { connectionOf } from "../chain/connection.ts";
import type { FlagValues } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import { printerOf } from "../output/printer.ts";
import type { queryFlags } from "./flags.ts";
import type { Paging } from "./paging.ts";

export type QueryFlags = FlagValues<typeof queryFlags>;

/** Asks the chain at --height, and prints its replies in one of the daemon's forms. */
export function queriesOf(context: Context, flags: QueryFlags, form = context.daemon.handwritten) {
  const [chain, printer] = [connectionOf(context, flags), printerOf(context, flags, form)];

  async function explain(error: unknown): Promise<never> {
    const hints = error instanceof QueryError && !chain.isLocal ? await chain.wrongChainHints() : [];
    throw hints.length > 0 ? explained(error, hints) : error;
  }

  async function ask<Request, Response>(method: Method<Request, Response>, request: NoInfer<Partial<Request>>) {
    return query(await chain.querier(), method, request, flags.height).catch(explain);
  }

  /** One page of a list, or all of them. */
  async function list<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
    { pagination, all }: Paging,
  ): Promise<Response> {
    const asking = (all ? queryAll : query)(await chain.querier(), method, { ...request, pagination }, flags.height);
    const response = await asking.catch(explain);
    const nextKey = toBase64(nextKeyOf(response));
    if (nextKey) context.io.advise("There is more.", [`Pass --all for all of it, or --page-key ${nextKey} to go on.`]);
    return response;
  }

  return {
    chain,
    printer,
    ask,
    async print<Request, Response extends object>(
      method: Method<Request, Response>,
      request: NoInfer<Partial<Request>>,
    ): Promise<void> {
      printer.message(method.response, await ask(method, request));
    },
    async printList<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
      method: Method<Request, Response>,
      request: NoInfer<Partial<Request>>,
      paging: Paging,
    ): Promise<void> {
      printer.message(method.response, await list(method, request, paging));
    },
  };
}

export type Queries = ReturnType<typeof queriesOf>;

/** The queries of the SDK's own modules. */
export const moduleQueriesOf = (context: Context, flags: QueryFlags): Queries =>
  queriesOf(context, flags, context.daemon.generated);
