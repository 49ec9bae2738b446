import { readFileSync } from "node:fs";
import { join } from "node:path";
import protobuf from "protobufjs";

export type Definition = protobuf.Type | protobuf.Enum | protobuf.Service;

/** Every message, enum and service, with the name of the file that defines it. */
export type Schema = ReadonlyMap<Definition, string>;

function* definitionsIn(namespace: protobuf.NamespaceBase): Generator<Definition> {
  for (const child of namespace.nestedArray) {
    if (child instanceof protobuf.Type || child instanceof protobuf.Enum || child instanceof protobuf.Service)
      yield child;
    if (child instanceof protobuf.Namespace) yield* definitionsIn(child);
  }
}

export function loadSchema(directory: string, names: readonly string[]): Schema {
  const root = new protobuf.Root();
  root.define("google.protobuf", Object.fromEntries(["Any", "Timestamp", "Duration"].map((n) => [n, { fields: {} }])));
  const schema = new Map<Definition, string>();
  const wellKnown = new Set(definitionsIn(root));
  for (const name of names) {
    const source = readFileSync(join(directory, `${name}.proto`), "utf8");
    try {
      protobuf.parse(source, root, { keepCase: true, alternateCommentMode: true });
    } catch (cause) {
      throw new Error(`proto/${name}.proto does not parse`, { cause });
    }
    for (const definition of definitionsIn(root)) {
      if (!schema.has(definition) && !wellKnown.has(definition)) schema.set(definition, name);
    }
  }
  root.resolveAll();
  return schema;
}

export const fullName = (definition: protobuf.ReflectionObject): string => definition.fullName.slice(1);

/** One of the options in proto/icsd/options.proto. */
export const option = (object: protobuf.ReflectionObject, name: string): unknown => object.getOption(`(icsd.${name})`);
