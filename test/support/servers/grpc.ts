// A gRPC client that knows nothing of icsd's schema: it learns every type from the server's reflection.
import { once } from "node:events";
import type { TestContext } from "node:test";
import { Client, credentials, Metadata } from "@grpc/grpc-js";
import protobuf from "protobufjs";
import descriptor from "protobufjs/ext/descriptor.js";
import { ServerReflectionRequest, ServerReflectionResponse } from "#proto/grpc/reflection";

const same = (bytes: Buffer) => bytes;

export function openGrpc(context: TestContext, address: string) {
  const client = new Client(address, credentials.createInsecure(), { "grpc.enable_http_proxy": 0 });
  context.after(() => client.close());

  async function reflect(request: Partial<ServerReflectionRequest>, version = "v1") {
    const path = `/grpc.reflection.${version}.ServerReflection/ServerReflectionInfo`;
    const stream = client.makeBidiStreamRequest(path, same, same);
    stream.end(Buffer.from(ServerReflectionRequest.encode(ServerReflectionRequest.create(request))));
    return ServerReflectionResponse.decode((await once(stream, "data"))[0]);
  }

  async function schemaOf(service: string): Promise<protobuf.Service> {
    const files = (await reflect({ fileContainingSymbol: service })).fileDescriptorResponse?.fileDescriptorProto ?? [];
    const file = files.map((bytes) => descriptor.FileDescriptorProto.decode(bytes));
    const root = Reflect.get(protobuf.Root, "fromDescriptor").call(protobuf.Root, { file });
    return root.resolveAll().lookupService(service);
  }

  function callRaw(path: string, request: Uint8Array, height?: string) {
    const metadata = new Metadata();
    if (height) metadata.set("x-cosmos-block-height", height);
    return new Promise<{ bytes: Buffer; height: unknown }>((resolve, reject) => {
      let answeredAt: unknown;
      client
        .makeUnaryRequest(path, same, same, Buffer.from(request), metadata, (error, bytes) =>
          bytes ? resolve({ bytes, height: answeredAt }) : reject(error),
        )
        .on("metadata", (reply) => {
          [answeredAt] = reply.get("x-cosmos-block-height");
        });
    });
  }

  async function call(service: string, name: string, request: object, height?: string) {
    const { resolvedRequestType: asked, resolvedResponseType: answered } =
      (await schemaOf(service)).methods[name] ?? {};
    if (!asked || !answered) throw new Error(`${service} has no method ${name}`);
    const reply = await callRaw(`/${service}/${name}`, asked.encode(asked.fromObject(request)).finish(), height);
    return { reply: answered.toObject(answered.decode(reply.bytes), { longs: String }), height: reply.height };
  }

  return { reflect, schemaOf, callRaw, call };
}
