// Splits the program into dist/chunks, and packs the chunks of the everyday commands with their bytecode.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { functionOf } from "./bundle/chunk.ts";
import { writePacks } from "./bundle/packs.ts";
import { plugins } from "./bundle/plugins.ts";
import { commandFiles, projectRoot } from "./command-files.ts";

/** The packages that everyday commands load. The others stay in node_modules, and cost nothing until imported. */
const bundledPackages = [
  "@cosmjs/encoding",
  "@cosmjs/proto-signing",
  "@exodus/bytes",
  "@oclif/core",
  "@scure/bip39",
  "classic-level",
  "crc-32",
  "fast-string-width",
  "fast-wrap-ansi",
  "level",
  "protobufjs",
  "secp256k1",
  "smol-toml",
  "snappyjs",
];

/** Each command is imported on demand, so only the one that runs is evaluated. */
const entry = `
  import { runProgram } from "./src/cli/program.ts";
  export { processTerminal } from "./src/cli/terminal/terminal.ts";
  const catalog = new Map([
    ${commandFiles().map(([id, file]) => `[${JSON.stringify(id)}, () => import(${JSON.stringify(file)})]`)}
  ]);
  export const runCommandLine = (argv, terminal) => runProgram(catalog, argv, terminal);
`;

const external = [...Object.keys(manifest.dependencies).filter((name) => !bundledPackages.includes(name)), "long"];

const { outputFiles } = await build({
  stdin: { contents: entry, resolveDir: projectRoot },
  absWorkingDir: projectRoot,
  write: false,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "esm",
  splitting: true,
  outdir: "dist/chunks",
  entryNames: "main",
  chunkNames: "[name]-[hash]",
  // Names stay, for the sake of --trace and profiles.
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "none",
  define: { "import.meta.url": "__filename" },
  external,
  plugins,
  logLevel: "warning",
});
const chunks = new Map(outputFiles.map(({ path, text }) => [`./${basename(path)}`, functionOf(text)]));

for (const folder of ["dist/chunks", "dist/packs"]) {
  rmSync(join(projectRoot, folder), { recursive: true, force: true });
  mkdirSync(join(projectRoot, folder), { recursive: true });
}
for (const [name, source] of chunks) writeFileSync(join(projectRoot, "dist/chunks", name), source);
await writePacks(chunks);
