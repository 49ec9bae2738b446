// Bundles the program into dist/program, where bin/run.js finds it. A start pays for all that it reads, so beside the
// whole program there are bundles of its parts, each with only the commands that begin with the same words.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { splitOff } from "./bundle/annex.ts";
import { ENTRY, entryPoints, partsWith, WHOLE } from "./bundle/entry-points.ts";
import { plugins } from "./bundle/plugins.ts";
import { commandFiles, projectRoot } from "./command-files.ts";

function bundle(name: string, options: BuildOptions) {
  return build({
    entryPoints: [{ in: ENTRY + name, out: name }],
    absWorkingDir: projectRoot,
    outdir: "dist/program",
    bundle: true,
    platform: "node",
    target: "node20",
    // Node 20 gives bytecode only for a script, and such a script has no `import()`.
    format: "cjs",
    supported: { "dynamic-import": false },
    banner: { js: "(function (module, require, __filename, __dirname) {" },
    footer: { js: "})" },
    inject: ["scripts/bundle/stdout-guard.ts"],
    minifyWhitespace: true,
    minifySyntax: true,
    legalComments: "none",
    logLevel: "warning",
    logOverride: { "empty-import-meta": "error" },
    ...options,
    plugins: [...(options.plugins ?? []), entryPoints, ...plugins],
  });
}

async function bundleWithAnnex(name: string, options: BuildOptions): Promise<unknown> {
  const { metafile } = await bundle(name, { ...options, metafile: true, write: false });
  const halves = await splitOff(metafile?.inputs ?? {}, ENTRY + name, `${name}-annex`);
  return Promise.all(halves.map((half) => bundle(name, { ...options, ...half })));
}

/** A query can reach these, through a devnet's upkeep or a key that names a validator, but almost never does. */
const SIGNING = ["@cosmjs/proto-signing", "@noble/*", "@scure/bip32", "@scure/bip39", "secp256k1"];

// All of dist/ is shipped, so nothing of an earlier build may stay.
rmSync(join(projectRoot, "dist"), { recursive: true, force: true });
const parts = [...new Set(commandFiles().flatMap(([id]) => partsWith(id)))];
await Promise.all([
  // It keeps its names, for the sake of --trace and profiles.
  bundle(WHOLE, {}),
  ...parts.map((part) => {
    const options = { minifyIdentifiers: true, external: part.startsWith("query") ? SIGNING : [] };
    return part.endsWith("-provider") ? bundleWithAnnex(part, options) : bundle(part, options);
  }),
]);
