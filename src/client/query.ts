import { PageRequest, type PageResponse } from "#proto/cosmos/pagination";
import type { ResponseQuery } from "#proto/tendermint/abci";
import { NO_BYTES } from "../encoding/bytes.ts";
import type { ErrorKind } from "../encoding/chain-error.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import { sdkErrors } from "../encoding/sdk-errors.ts";
import type { Node } from "./node.ts";

const STATUSES: readonly (readonly [ErrorKind, string])[] = [
  [sdkErrors.invalidRequest, "InvalidArgument"],
  [sdkErrors.unauthorized, "Unauthenticated"],
  [sdkErrors.keyNotFound, "NotFound"],
];

/** The app's refusal of a query, worded as gaiad's client words it. */
export class QueryError extends ExplainedError {
  readonly codespace: string;
  readonly code: number;
  readonly status: string;

  constructor(path: string, { codespace, code, log }: ResponseQuery) {
    const status = STATUSES.find(([kind]) => kind.code === code)?.[1] ?? "Unknown";
    super(`rpc error: code = ${status} desc = ${log}`, queryHints(path, log));
    this.codespace = codespace;
    this.code = code;
    this.status = status;
  }
}

function queryHints(path: string, log: string): string[] {
  if (log.includes("failed to load state at height")) {
    return ["The node has pruned the state of that height. Ask for a later one, or use an archive node."];
  }
  if (!log.includes("unknown query path")) return [];
  if (path.startsWith("/interchain_security.ccv.provider.")) {
    return [
      "This node's chain has no provider module, or one from before this query was added.",
      "Check that --node names a provider chain, and not a consumer.",
    ];
  }
  return [`This node's chain does not serve ${path}. It lacks the module, or has another version of it.`];
}

async function ask<Request, Response>(
  node: Node,
  method: Method<Request, Response>,
  request: Partial<Request>,
  height: bigint,
): Promise<{ response: Response; height: bigint }> {
  const data = method.request.encode(method.request.create(request));
  const reply = await node.abciQuery({ path: method.path, data, height, prove: false });
  if (reply.code !== 0) throw new QueryError(method.path, reply);
  return { response: method.response.decode(reply.value), height: reply.height };
}

/** Calls one method of a query service: `query(node, Query.params, {})`. A height of 0 means the latest. */
export async function query<Request, Response>(
  node: Node,
  method: Method<Request, Response>,
  request: NoInfer<Partial<Request>>,
  height = 0n,
): Promise<Response> {
  return (await ask(node, method, request, height)).response;
}

/** Every page of a list. All are read at the height of the first, although the chain goes on making blocks. */
export async function queryPages<
  Request extends { readonly pagination?: PageRequest | undefined },
  Response extends { readonly pagination?: PageResponse | undefined },
>(node: Node, method: Method<Request, Response>, request: NoInfer<Partial<Request>>, height = 0n): Promise<Response[]> {
  const pages: Response[] = [];
  let [key, pinnedHeight] = [NO_BYTES, height];
  do {
    const pagination = PageRequest.create({ ...request.pagination, key });
    const page = await ask(node, method, { ...request, pagination }, pinnedHeight);
    pages.push(page.response);
    pinnedHeight = page.height;
    key = page.response.pagination?.nextKey ?? NO_BYTES;
  } while (key.length > 0);
  return pages;
}
