import { Client, credentials, Metadata, status } from "@grpc/grpc-js";
import { type RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
import { asBuffer } from "../encoding/bytes.ts";
import { parseUint64 } from "../encoding/integer.ts";
import { type Duration, SECOND } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Querier } from "./query.ts";

const HEIGHT_HEADER = "x-cosmos-block-height";

interface GrpcTarget {
  /** `host:port` */
  readonly address: string;
  /** Without TLS. */
  readonly insecure: boolean;
  /** Zero for no limit. */
  readonly timeout: Duration;
}

/** Worded as gaiad's client words it: `NOT_FOUND` is `NotFound`. */
function refusalOf({ code, details }: { code: status; details: string }, { address, insecure }: GrpcTarget): Error {
  const name = status[code].replace(/([A-Z])([A-Z]*)_?/g, (_, first, rest) => first + rest.toLowerCase());
  const hint = `Check that ${address} is a node's gRPC port${insecure ? "" : ", and pass --grpc-insecure if it has no TLS"}.`;
  return new ExplainedError(`rpc error: code = ${name} desc = ${details}`, code === status.UNAVAILABLE ? [hint] : []);
}

function call(client: Client, target: GrpcTarget, { path, data, height }: RequestQuery): Promise<ResponseQuery> {
  const metadata = new Metadata();
  if (height !== 0n) metadata.set(HEIGHT_HEADER, `${height}`);
  const limit = target.timeout > 0n ? { deadline: Date.now() + Number((target.timeout * 1000n) / SECOND) } : {};
  return new Promise((resolve, reject) => {
    let answeredAt = height;
    client
      .makeUnaryRequest(path, asBuffer, asBuffer, data, metadata, limit, (error, value) =>
        error ? reject(refusalOf(error, target)) : resolve(ResponseQuery.create({ value, height: answeredAt })),
      )
      .on("metadata", (reply) => {
        answeredAt = parseUint64(String(reply.get(HEIGHT_HEADER)[0])) ?? height;
      });
  });
}

/** Asks a node's query services over gRPC. */
export function connectGrpc(target: GrpcTarget): Querier & { close(): void } {
  const security = target.insecure ? credentials.createInsecure() : credentials.createSsl();
  const client = new Client(target.address, security, { "grpc.enable_http_proxy": 0 });
  return { abciQuery: (request) => call(client, target, request), close: () => client.close() };
}
