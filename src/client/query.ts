import { PageRequest, type PageResponse } from "#proto/cosmos/pagination";
import type { ResponseQuery } from "#proto/tendermint/abci";
import { equalBytes, NO_BYTES } from "../encoding/bytes.ts";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import type { ErrorKind } from "../errors/chain-error.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import type { Node } from "../node/node.ts";
import { causesIn } from "./causes.ts";

/** All that a query needs of a node. */
export type Querier = Pick<Node, "abciQuery">;

const STATUSES: readonly (readonly [ErrorKind, string])[] = [
  [sdkErrors.invalidRequest, "InvalidArgument"],
  [sdkErrors.unauthorized, "Unauthenticated"],
  [sdkErrors.keyNotFound, "NotFound"],
];

const UNKNOWN_PATH = "unknown query path";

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

/** Whether a query failed because the chain has no such method. */
export const isUnserved = (error: unknown): boolean =>
  error instanceof QueryError && error.message.includes(UNKNOWN_PATH);

/** The reply, or `undefined` where the chain has no such record. Any other failure is thrown. */
export const ifFound = <T>(reply: Promise<T>): Promise<T | undefined> =>
  reply.catch((error) => {
    if (error instanceof QueryError && error.status === "NotFound") return undefined;
    throw error;
  });

function queryHints(path: string, log: string): string[] {
  if (log.includes("failed to load state at height")) {
    return ["The node has pruned the state of that height. Ask for a later one, or use an archive node."];
  }
  if (!log.includes(UNKNOWN_PATH)) return causesIn(log);
  if (/^\/(feemarket|cosmos\.feegrant)\./.test(path)) {
    return [
      "Gaia has this module, and this node's chain does not. `icsd devnet init --as gaiad` makes a chain that does.",
    ];
  }
  if (path.startsWith("/cosmos.tx.")) {
    return ["A node simulates only if its app.toml enables gRPC or the API. Use another, or give --gas a number."];
  }
  if (path.startsWith("/icsd.classic.")) {
    return ["Only a provider that runs the classic protocol has this. `icsd devnet init --classic` makes one."];
  }
  if (path.startsWith("/interchain_security.ccv.provider.")) {
    return [
      "This node's chain has no provider module, or one from before this query was added.",
      "Check that --node names a provider chain, and not a consumer.",
    ];
  }
  return [`This node's chain does not serve ${path}. It lacks the module, or has another version of it.`];
}

async function ask<Request, Response>(
  node: Querier,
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
  node: Querier,
  method: Method<Request, Response>,
  request: NoInfer<Partial<Request>>,
  height = 0n,
): Promise<Response> {
  return (await ask(node, method, request, height)).response;
}

export interface Paged<Page> {
  readonly pagination?: Page | undefined;
}

/**
 * A whole list, as one reply: the first page, with the later ones' items added.
 * All are read at the height of the first, although the chain goes on making blocks.
 */
export async function queryAll<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
  node: Querier,
  method: Method<Request, Response>,
  request: NoInfer<Partial<Request>>,
  height = 0n,
): Promise<Response> {
  const first = await ask(node, method, request, height);
  const pages = [first.response];
  for (let key = nextKeyOf(first.response); key.length > 0; ) {
    const pagination = PageRequest.create({ ...request.pagination, key, offset: 0n });
    const { response } = await ask(node, method, { ...request, pagination }, first.height);
    if (equalBytes(nextKeyOf(response), key)) throw new Error(`the node gives the same page of ${method.path} again`);
    pages.push(response);
    key = nextKeyOf(response);
  }
  const lists = method.response.fields
    .filter((field) => field.repeated)
    .map(({ property }) => [property, pages.flatMap((page) => Reflect.get(page, property))]);
  const pagination = first.response.pagination && { ...first.response.pagination, nextKey: NO_BYTES };
  return { ...first.response, ...Object.fromEntries(lists), pagination };
}

/** Empty on the last page. */
export const nextKeyOf = ({ pagination }: Paged<PageResponse>): Uint8Array => pagination?.nextKey ?? NO_BYTES;
