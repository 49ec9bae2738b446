// Turns each file in proto/ into a TypeScript module of types and descriptors, imported as `#proto/<path>`.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { renderFileDescriptors } from "./codegen/file-descriptors.ts";
import { renderModule } from "./codegen/render.ts";
import { loadSchema } from "./codegen/schema.ts";

const protoDirectory = fileURLToPath(new URL("../proto", import.meta.url));
const outputDirectory = fileURLToPath(new URL("../src/encoding/generated", import.meta.url));

function write(name: string, text: string): void {
  const path = join(outputDirectory, `${name}.ts`);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `// Generated from proto/ by \`npm run generate\`.\n${text}\n`);
}

const names = readdirSync(protoDirectory, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".proto"))
  .map((path) => path.replaceAll(sep, "/").replace(/\.proto$/, ""))
  .filter((name) => name !== "icsd/options")
  .sort();
const schema = loadSchema(protoDirectory, names);

rmSync(outputDirectory, { recursive: true, force: true });
for (const name of names) write(name, renderModule(schema, name));
const imports = names.map((name) => `import "#proto/${name}";`);
write("all", [...imports, `export { definedTypes } from "../protobuf/message.ts";`].join("\n"));
write("file-descriptors", renderFileDescriptors(schema));
