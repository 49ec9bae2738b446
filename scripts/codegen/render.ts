import protobuf from "protobufjs";
import { type Definition, fullName, option, type Schema } from "./schema.ts";

const TYPESCRIPT_TYPES: Readonly<Record<string, string>> = {
  string: "string",
  bytes: "Uint8Array",
  bool: "boolean",
  int32: "number",
  uint32: "number",
  double: "number",
  int64: "bigint",
  uint64: "bigint",
  sfixed64: "bigint",
  int: "bigint",
  dec: "$Dec",
  timestamp: "bigint",
  duration: "bigint",
};

/** These messages are held as a number of nanoseconds. */
const TIME_KINDS: Readonly<Record<string, string>> = {
  "google.protobuf.Timestamp": "timestamp",
  "google.protobuf.Duration": "duration",
};

/** Gives the name by which the module being rendered refers to a definition. */
type Refer = (definition: Definition) => string;

const camelCase = (name: string): string =>
  name.replace(/_(.)/g, (_, next: string) => next.toUpperCase()).replace(/^./, (first) => first.toLowerCase());

const localName = (definition: protobuf.ReflectionObject): string =>
  (definition.parent instanceof protobuf.Type ? localName(definition.parent) : "") + definition.name;

const docComment = ({ comment }: protobuf.ReflectionObject, indent = ""): string =>
  comment ? `${indent}/** ${comment.replaceAll("\n", " ").replaceAll("*/", "* /")} */\n` : "";

/** An object literal from source texts, without the entries that are undefined. */
function literal(entries: Readonly<Record<string, unknown>>): string {
  const present = Object.entries(entries).filter(([, source]) => source !== undefined);
  return `{ ${present.map(([key, source]) => `${key}: ${source}`).join(", ")} }`;
}

const quotedOption = (object: protobuf.ReflectionObject, name: string): string | undefined =>
  JSON.stringify(option(object, name));

function kindOf(field: protobuf.Field): string {
  const exactNumber = option(field, "number");
  if (exactNumber) return String(exactNumber).toLowerCase();
  if (field.resolvedType instanceof protobuf.Enum) return "enum";
  if (field.resolvedType) return TIME_KINDS[fullName(field.resolvedType)] ?? "message";
  if (field.map || !TYPESCRIPT_TYPES[field.type]) throw new Error(`${fullName(field)}: its type is not supported`);
  return field.type;
}

function renderField(field: protobuf.Field, refer: Refer): { declaration: string; descriptor: string } {
  const kind = kindOf(field);
  const property = camelCase(field.name);
  const reference = field.resolvedType && !TYPESCRIPT_TYPES[kind] ? refer(field.resolvedType) : undefined;
  const nullable = field.resolvedType instanceof protobuf.Type && !option(field, "always");
  const optional = !field.repeated && (nullable || field.partOf !== null);
  const item = reference ?? TYPESCRIPT_TYPES[kind];
  const type = field.repeated ? `readonly ${item}[]` : item;
  const traits = literal({
    type: kind === "enum" ? `${reference}Enum` : undefined,
    repeated: field.repeated || undefined,
    optional: optional || undefined,
    oneof: field.getOption("proto3_optional") ? undefined : JSON.stringify(field.partOf?.name),
    signer: option(field, "signer"),
    operator: option(field, "operator"),
    hex: option(field, "hex"),
    recent: option(field, "recent"),
    aminoEmpty: quotedOption(field, "amino_empty"),
    aminoKey: quotedOption(field, "amino_key"),
    aminoCase: quotedOption(field, "amino_case"),
  });
  const parts = [field.id, `"${field.name}"`, `"${property}"`, kind === "message" ? reference : `"${kind}"`];
  return {
    declaration: `${docComment(field, "  ")}  readonly ${property}${optional ? "?" : ""}: ${type};\n`,
    descriptor: `[${[...parts, ...(/\w/.test(traits) ? [traits] : [])].join(", ")}]`,
  };
}

function renderMessage(type: protobuf.Type, refer: Refer): string {
  const name = localName(type);
  const fields = type.fieldsArray.map((field) => renderField(field, refer));
  const amino = { name: quotedOption(type, "amino_name"), layout: quotedOption(type, "amino_layout") };
  const parts = [`"/${fullName(type)}"`, `() => [\n${fields.map((field) => `  ${field.descriptor},\n`).join("")}]`];
  const given = amino.name ? [...parts, literal(amino)] : parts.slice(0, fields.length > 0 ? 2 : 1);
  return `${docComment(type)}export interface ${name} {\n${fields.map((field) => field.declaration).join("")}}
export const ${name}: $.MessageType<${name}> = $message(${given.join(", ")});`;
}

/** `BondStatus.BONDED` for code, and `BondStatusEnum` with the full names for the JSON forms. */
function renderEnum(type: protobuf.Enum): string {
  const name = localName(type);
  const names = Object.keys(type.values);
  const shared = /^(\w*_)[A-Z]\w*(?: \1[A-Z]\w*)*$/.exec(names.join(" "))?.[1] ?? "";
  const short = Object.fromEntries(names.map((full) => [full.slice(shared.length), type.values[full]]));
  return `${docComment(type)}export const ${name} = ${literal(short)} as const;
export type ${name} = (typeof ${name})[keyof typeof ${name}];
export const ${name}Enum: $.EnumType = { name: "${fullName(type)}", values: ${literal(type.values)} };`;
}

function renderService(service: protobuf.Service, refer: Refer): string {
  const methods = service.methodsArray.map((method) => {
    const descriptor = literal({
      path: JSON.stringify(`/${fullName(service)}/${method.name}`),
      request: method.resolvedRequestType && refer(method.resolvedRequestType),
      response: method.resolvedResponseType && refer(method.resolvedResponseType),
      get: quotedOption(method, "get"),
      post: quotedOption(method, "post"),
    });
    return `${docComment(method, "  ")}  ${camelCase(method.name)}: ${descriptor},\n`;
  });
  return `export const ${service.name} = {\n${methods.join("")}} satisfies $.Service;`;
}

export function renderModule(schema: Schema, file: string): string {
  const encoding = "../".repeat(file.split("/").length);
  const imports = new Set([
    `import type { Dec as $Dec } from "${encoding}dec.ts";`,
    `import type * as $ from "${encoding}protobuf/descriptor.ts";`,
    `import { message as $message } from "${encoding}protobuf/message.ts";`,
  ]);
  const refer: Refer = (definition) => {
    const home = schema.get(definition);
    if (home === file) return localName(definition);
    const alias = `$${home?.replace(/\W/g, "_") ?? "google"}`;
    imports.add(`import * as ${alias} from "${home ? `#proto/${home}` : `${encoding}protobuf/any.ts`}";`);
    return `${alias}.${localName(definition)}`;
  };
  const own = [...schema.keys()].filter((definition) => schema.get(definition) === file);
  const parts = [
    ...own.filter((definition) => definition instanceof protobuf.Enum).map(renderEnum),
    ...own.filter((definition) => definition instanceof protobuf.Type).map((type) => renderMessage(type, refer)),
    ...own.filter((definition) => definition instanceof protobuf.Service).map((each) => renderService(each, refer)),
  ];
  return [[...imports].join("\n"), ...parts].join("\n\n");
}
