import {
  type ConnectionInjector,
  type handleBidiStreamingCall,
  type handleUnaryCall,
  Metadata,
  Server,
  ServerCredentials,
} from "@grpc/grpc-js";
import { ServerReflectionRequest, ServerReflectionResponse } from "#proto/grpc/reflection";
import { asBuffer } from "../../encoding/bytes.ts";
import { STATUS_CODES } from "../../modules/framework/status.ts";
import type { ServedApp } from "../served-chain.ts";
import { type Endpoint, followEndpoints, HEIGHT_HEADER } from "./endpoints.ts";
import { reflect } from "./reflection.ts";
import { statusOf } from "./refusals.ts";

const MAX_CALLS_PER_CONNECTION = 1000;
/** A refusal may quote the request, and travels in a header, which clients keep small. */
const MAX_REFUSAL_LENGTH = 2000;

const unary =
  ({ call }: Endpoint): handleUnaryCall<Uint8Array, Uint8Array> =>
  async (stream, respond) => {
    try {
      const { value, height } = await call(stream.request, stream.metadata.get(HEIGHT_HEADER)[0]?.toString());
      const metadata = new Metadata();
      metadata.set(HEIGHT_HEADER, String(height));
      stream.sendMetadata(metadata);
      respond(null, value);
    } catch (error) {
      const { status, description } = statusOf(error);
      // Cutting UTF-8 and not the string leaves no half of a surrogate pair, which could not be percent-encoded.
      const details = Buffer.from(description).toString("utf8", 0, MAX_REFUSAL_LENGTH);
      respond({ code: STATUS_CODES[status], details });
    }
  };

const reflection =
  (services: () => readonly string[]): handleBidiStreamingCall<ServerReflectionRequest, ServerReflectionResponse> =>
  (stream) => {
    stream.on("data", (request) => stream.write(reflect(request, services())) || stream.pause());
    stream.on("drain", () => stream.resume()).on("end", () => stream.end());
  };

/** Every endpoint and reflection, for connections that someone else accepts. */
export function grpcServices(served: ServedApp): ConnectionInjector {
  const server = new Server({
    "grpc.max_receive_message_length": served.settings.grpc.maxRequestBytes,
    "grpc.max_send_message_length": served.settings.grpc.maxReplyBytes,
    "grpc.max_concurrent_streams": MAX_CALLS_PER_CONNECTION,
    "grpc.enable_channelz": 0,
  });
  const services = followEndpoints(served, (endpoints) => {
    for (const each of endpoints) server.register(each.method.path, unary(each), asBuffer, asBuffer, "unary");
    return [...new Set(endpoints.map(({ method }) => method.path.split("/")[1] ?? ""))].sort();
  });
  // The library refuses an unknown method without asking, so a new app's are registered with its first block.
  services();
  served.onBlock(services);

  for (const version of ["v1", "v1alpha"]) {
    server.register(
      `/grpc.reflection.${version}.ServerReflection/ServerReflectionInfo`,
      reflection(services),
      (response) => asBuffer(ServerReflectionResponse.encode(response)),
      (bytes) => ServerReflectionRequest.decode(bytes),
      "bidi",
    );
  }
  return server.createConnectionInjector(ServerCredentials.createInsecure());
}
