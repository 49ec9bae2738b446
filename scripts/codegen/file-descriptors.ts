// The schema in protobuf's own description of itself, which is what gRPC reflection hands out.
import protobuf from "protobufjs";
import descriptor from "protobufjs/ext/descriptor.js";
import { type Definition, fullName, type Schema } from "./schema.ts";

const scalarField = (id: number, type: string) => ({ id, type });
const SECONDS_AND_NANOS = { seconds: scalarField(1, "int64"), nanos: scalarField(2, "int32") };
const WELL_KNOWN = {
  Any: { type_url: scalarField(1, "string"), value: scalarField(2, "bytes") },
  Duration: SECONDS_AND_NANOS,
  Timestamp: SECONDS_AND_NANOS,
};

const fileOf = (schema: Schema, definition: Definition): string =>
  `${schema.get(definition) ?? `google/protobuf/${definition.name.toLowerCase()}`}.proto`;

const describeEnum = ({ name, values }: protobuf.Enum) => ({
  name,
  value: Object.entries(values).map(([name, number]) => ({ name, number })),
});

function typeOf({ type, resolvedType }: protobuf.Field): string {
  if (!resolvedType) return `TYPE_${type.toUpperCase()}`;
  return resolvedType instanceof protobuf.Enum ? "TYPE_ENUM" : "TYPE_MESSAGE";
}

function describeMessage(type: protobuf.Type): object {
  // protobufjs puts each `optional` field in a oneof of its own. On the wire it is a plain field.
  const oneofs = type.oneofsArray.filter(({ fieldsArray }) => !fieldsArray[0]?.getOption("proto3_optional"));
  const describeField = (field: protobuf.Field) => ({
    name: field.name,
    number: field.id,
    label: field.repeated ? "LABEL_REPEATED" : "LABEL_OPTIONAL",
    type: typeOf(field),
    typeName: field.resolvedType?.fullName,
    oneofIndex: field.partOf && oneofs.includes(field.partOf) ? oneofs.indexOf(field.partOf) : undefined,
  });
  return {
    name: type.name,
    field: type.fieldsArray.map(describeField),
    oneofDecl: oneofs.map(({ name }) => ({ name })),
    nestedType: type.nestedArray.filter((each) => each instanceof protobuf.Type).map(describeMessage),
    enumType: type.nestedArray.filter((each) => each instanceof protobuf.Enum).map(describeEnum),
  };
}

const describeService = ({ name, methodsArray }: protobuf.Service) => ({
  name,
  method: methodsArray.map(({ name, resolvedRequestType, resolvedResponseType }) => ({
    name,
    inputType: resolvedRequestType?.fullName,
    outputType: resolvedResponseType?.fullName,
  })),
});

function referencesOf(definition: Definition): (Definition | null)[] {
  if (definition instanceof protobuf.Enum) return [];
  if (definition instanceof protobuf.Type) return definition.fieldsArray.map(({ resolvedType }) => resolvedType);
  return definition.methodsArray.flatMap((method) => [method.resolvedRequestType, method.resolvedResponseType]);
}

function describeFile(schema: Schema, name: string, definitions: readonly Definition[]) {
  const referred = definitions.flatMap(referencesOf).flatMap((other) => (other ? fileOf(schema, other) : []));
  const imports = [...new Set(referred)].filter((other) => other !== name);
  const outermost = definitions.filter(({ parent }) => !(parent instanceof protobuf.Type));
  const file = descriptor.FileDescriptorProto.fromObject({
    name,
    package: outermost[0]?.parent?.fullName.slice(1),
    dependency: imports,
    messageType: outermost.filter((each) => each instanceof protobuf.Type).map(describeMessage),
    enumType: outermost.filter((each) => each instanceof protobuf.Enum).map(describeEnum),
    service: outermost.filter((each) => each instanceof protobuf.Service).map(describeService),
    syntax: "proto3",
  });
  const base64 = Buffer.from(descriptor.FileDescriptorProto.encode(file).finish()).toString("base64");
  return { name, imports, symbols: outermost.map(fullName), base64 };
}

export function renderFileDescriptors(schema: Schema): string {
  const google = new protobuf.Root().define("google.protobuf");
  const wellKnown = Object.entries(WELL_KNOWN).map(([name, fields]) => protobuf.Type.fromJSON(name, { fields }));
  for (const type of wellKnown) google.add(type);
  const definitions = [...wellKnown, ...schema.keys()];
  const names = new Set(definitions.map((definition) => fileOf(schema, definition)));
  const files = [...names].map((name) => {
    const own = definitions.filter((definition) => fileOf(schema, definition) === name);
    return `  ${JSON.stringify(describeFile(schema, name, own))},\n`;
  });
  return `export interface FileDescriptor {
  readonly name: string;
  readonly imports: readonly string[];
  /** The full names of its outermost definitions. */
  readonly symbols: readonly string[];
  /** An encoded FileDescriptorProto. */
  readonly base64: string;
}

export const fileDescriptors: readonly FileDescriptor[] = [\n${files.join("")}];`;
}
