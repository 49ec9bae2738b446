// JSON-RPC 2.0 as CometBFT speaks it, apart from how it is carried.

import { parseJsonAsGo } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { hintsOf, messageOf } from "../../errors/explained-error.ts";
import type { Caller } from "../caller.ts";
import type { Parameter } from "./parameters.ts";

interface Call extends Caller {
  readonly id: Json;
  /** Whether a refusal carries its hints, which only icsd's own commands read. */
  readonly wantsHints?: boolean;
}

export interface RpcMethod {
  /** In the order in which a list of them is read. */
  readonly parameters: readonly (readonly [name: string, kind: Parameter<unknown>])[];
  run(values: Record<string, unknown>, call: Call): JsonObject | Promise<JsonObject>;
}

export type RpcMethods = ReadonlyMap<string, RpcMethod>;

export const method = <Values extends Record<string, unknown>>(
  parameters: { readonly [Name in keyof Values]: Parameter<Values[Name]> },
  run: (values: Values, call: Call) => JsonObject | Promise<JsonObject>,
): RpcMethod => ({ parameters: Object.entries(parameters), run });

const FAULTS = {
  parse: { code: -32700, message: "Parse error. Invalid JSON" },
  request: { code: -32600, message: "Invalid Request" },
  method: { code: -32601, message: "Method not found" },
  parameters: { code: -32602, message: "Invalid params" },
  internal: { code: -32603, message: "Internal error" },
  server: { code: -32000, message: "Server error" },
} as const;

export const success = (id: Json, result: JsonObject): JsonObject => ({ jsonrpc: "2.0", id, result });

export const failure = (
  id: Json | undefined,
  fault: keyof typeof FAULTS,
  data?: string,
  hints?: readonly string[],
): JsonObject => ({ jsonrpc: "2.0", id, error: { ...FAULTS[fault], data, hints } });

interface RpcRequest {
  /** `undefined` in a notification, which CometBFT neither runs nor answers. */
  readonly id: Json | undefined;
  readonly name: string;
  readonly params: Json | URLSearchParams;
}

function requestOf(json: Json): RpcRequest {
  if (!isJsonObject(json)) throw new Error("a request must be an object");
  const { id = null, method: name = "", params = null } = json;
  if (typeof name !== "string") throw new Error("a request's method must be a string");
  if (id === null || typeof id === "string" || isJsonNumber(id)) return { id: id ?? undefined, name, params };
  throw new Error(`json-rpc ID (${stringifyJson(id)}) is of unknown type`);
}

function readValues({ parameters }: RpcMethod, params: RpcRequest["params"]): unknown[] {
  if (params instanceof URLSearchParams) {
    return parameters.map(([name, kind]) => {
      const given = params.get(name);
      return given ? kind.fromUrl(given) : kind.absent;
    });
  }
  const given = isJsonObject(params)
    ? parameters.map(([name]) => params[name])
    : (params ?? parameters.map(() => null));
  if (!Array.isArray(given)) throw new Error("unknown type for JSON params. Expected map or array");
  if (given.length !== parameters.length) {
    const names = parameters.map(([name]) => name).join(" ");
    throw new Error(`expected ${parameters.length} parameters ([${names}]), got ${given.length}`);
  }
  return parameters.map(([, kind], index) => {
    const json = given[index] ?? null;
    return json === null ? kind.absent : kind.fromJson(json);
  });
}

/** Never throws: whatever goes wrong is the reply. */
export async function answerRequest(methods: RpcMethods, request: RpcRequest, call: Call): Promise<JsonObject> {
  const { name, params } = request;
  const found = methods.get(name);
  if (!found) return failure(call.id, "method");
  let values: unknown[];
  try {
    values = readValues(found, params);
  } catch (error) {
    const form = params instanceof URLSearchParams ? "http" : "json";
    return failure(call.id, "parameters", `error converting ${form} params to arguments: ${messageOf(error)}`);
  }
  try {
    const named = Object.fromEntries(found.parameters.map(([key], index) => [key, values[index]]));
    return success(call.id, await found.run(named, call));
  } catch (error) {
    return failure(call.id, "internal", messageOf(error), call.wantsHints ? hintsOf(error) : undefined);
  }
}

interface Exchange {
  readonly status: number;
  /** Absent where nothing was asked. A batch that has one reply gets it bare, as from CometBFT. */
  readonly reply?: Json;
}

/** Answers a body of JSON, one request after another. */
export async function answerBody(
  methods: RpcMethods,
  body: string,
  caller: Omit<Call, "id">,
  maxBatchLength: number,
): Promise<Exchange> {
  let requests: RpcRequest[];
  try {
    const json = parseJsonAsGo(body);
    requests = (isJsonArray(json) ? json : [json]).map(requestOf);
  } catch (error) {
    return { status: 500, reply: failure(undefined, "parse", `error unmarshaling request: ${messageOf(error)}`) };
  }
  if (maxBatchLength > 0 && requests.length > maxBatchLength) {
    const reason = `batch request exceeds maximum (${maxBatchLength}) allowed number of requests`;
    return { status: 200, reply: failure(undefined, "request", reason) };
  }
  const replies: JsonObject[] = [];
  for (const request of requests) {
    if (request.id !== undefined) replies.push(await answerRequest(methods, request, { ...caller, id: request.id }));
  }
  return { status: 200, reply: replies.length > 1 ? replies : replies[0] };
}
