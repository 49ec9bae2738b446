import { type FileDescriptor, fileDescriptors } from "#proto/file-descriptors";
import { type ServerReflectionRequest, ServerReflectionResponse } from "#proto/grpc/reflection";
import { fromBase64 } from "../../encoding/bytes.ts";
import { STATUS_CODES } from "../../modules/framework/status.ts";

const fileNamed = (name: string | undefined) => fileDescriptors.find((file) => file.name === name);

/** A method, or a nested type, is in the file of what holds it. */
const fileDefining = (name: string) =>
  fileDescriptors.find(({ symbols }) => symbols.some((symbol) => `${name}.`.startsWith(`${symbol}.`)));

/** The file first, then all that it imports, however indirectly. */
function withImports(first: FileDescriptor): FileDescriptor[] {
  const files = new Set([first]);
  for (const { imports } of files) for (const name of imports) files.add(fileNamed(name) ?? first);
  return [...files];
}

function answer(request: ServerReflectionRequest, services: readonly string[]): Partial<ServerReflectionResponse> {
  const { listServices, fileByFilename, fileContainingSymbol: symbol, allExtensionNumbersOfType: extended } = request;
  if (listServices !== undefined) return { listServicesResponse: { service: services.map((name) => ({ name })) } };
  if (extended !== undefined) return { allExtensionNumbersResponse: { baseTypeName: extended, extensionNumber: [] } };
  const file = symbol === undefined ? fileNamed(fileByFilename) : fileDefining(symbol);
  if (!file) return { errorResponse: { errorCode: STATUS_CODES.NotFound, errorMessage: "proto: not found" } };
  return { fileDescriptorResponse: { fileDescriptorProto: withImports(file).map(({ base64 }) => fromBase64(base64)) } };
}

/** One reply of gRPC's reflection service. `services` are the full names of those that are served. */
export const reflect = (request: ServerReflectionRequest, services: readonly string[]): ServerReflectionResponse =>
  ServerReflectionResponse.create({ validHost: request.host, originalRequest: request, ...answer(request, services) });
