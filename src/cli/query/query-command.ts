import type { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import { nextKeyOf, type Paged, type Querier, QueryError, query, queryAll } from "../../client/query.ts";
import { toBase64 } from "../../encoding/bytes.ts";
import type { Method } from "../../encoding/protobuf/descriptor.ts";
import { explained } from "../../errors/explained-error.ts";
import { Flags } from "../framework/command.ts";
import { type FlagValues, NodeCommand, nodeFlags } from "../node-command.ts";

export const queryFlags = {
  ...nodeFlags,
  height: Flags.int64({ default: 0n, description: "Read the state at this height, and not the latest" }),
  "grpc-addr": Flags.string({ default: "", description: "Ask this gRPC server (host:port) in place of --node" }),
  "grpc-insecure": Flags.boolean({ description: "Reach --grpc-addr without TLS" }),
};

/** Which part of a list to read. */
export interface Paging {
  readonly pagination: PageRequest;
  /** Follow the pages to the end. */
  readonly all: boolean;
}

/** A command that reads a chain's state. A subclass with flags of its own spreads `queryFlags` into them. */
export abstract class QueryCommand<
  Shared extends FlagValues<typeof queryFlags> = FlagValues<typeof queryFlags>,
> extends NodeCommand<Shared> {
  static override flags = queryFlags;

  #grpc: Promise<Querier> | undefined;

  override querier(): Promise<Querier> {
    const { "grpc-addr": address, "grpc-insecure": insecure, "node-timeout": timeout } = this.flags;
    if (address === "") return this.node();
    this.#grpc ??= import("../../client/grpc.ts").then(({ connectGrpc }) => {
      const client = connectGrpc({ address, insecure, timeout });
      this.shell.defer(async () => client.close());
      return client;
    });
    return this.#grpc;
  }

  /** Asks at --height. */
  async query<Request, Response>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
  ): Promise<Response> {
    return this.#explainingFailure(
      query(await this.querier(), method, await this.withConsumerId(request), this.flags.height),
    ).catch(async (error) => (await import("../input/consumer-ids.ts")).failWithMatchingIds(this, request, error));
  }

  /** Asks for one page of a list, or for all of them. */
  async queryList<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
    { pagination, all }: Paging,
  ): Promise<Response> {
    const ask = all ? queryAll : query;
    const response = await this.#explainingFailure(
      ask(await this.querier(), method, { ...request, pagination }, this.flags.height),
    );
    const nextKey = toBase64(nextKeyOf(response));
    if (nextKey) this.shell.advise("There is more.", [`Pass --all for all of it, or --page-key ${nextKey} to go on.`]);
    return response;
  }

  /** Asks, and prints the reply as proto JSON. */
  async printQuery<Request, Response extends object>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>>,
  ): Promise<void> {
    this.printProto(method.response, await this.query(method, request));
  }

  async #explainingFailure<Response>(reply: Promise<Response>): Promise<Response> {
    try {
      return await reply;
    } catch (error) {
      const hints = error instanceof QueryError && this.flags.node !== "" ? await this.wrongChainHints() : [];
      throw hints.length > 0 ? explained(error, hints) : error;
    }
  }
}
