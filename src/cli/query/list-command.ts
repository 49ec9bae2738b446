import type { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import type { Paged } from "../../client/query.ts";
import type { Method } from "../../encoding/protobuf/descriptor.ts";
import type { FlagValues } from "../node-command.ts";
import { pagingFlags, pagingOf } from "./paging.ts";
import { QueryCommand, queryFlags } from "./query-command.ts";

const listFlags = { ...queryFlags, ...pagingFlags };

/** A query of the provider or of IBC whose reply comes in pages. */
export abstract class ListCommand extends QueryCommand<FlagValues<typeof listFlags>> {
  static override flags = listFlags;

  /** Asks for the part of a list that the flags choose, and prints it. */
  async printList<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
  ): Promise<void> {
    this.printProto(method.response, await this.queryList(method, request, pagingOf(this.flags)));
  }
}
