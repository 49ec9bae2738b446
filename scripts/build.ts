// Bundles the program into dist/icsd.cjs, and saves V8's bytecode for the common commands beside it.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { writeAtomically } from "../src/home/files.ts";
import { saveCodeCache } from "./build-code-cache.ts";
import { commandFiles, projectRoot } from "./command-files.ts";

/** The packages that everyday commands load. The others stay in node_modules, and cost nothing until imported. */
const bundledPackages = [
  "@cosmjs/encoding",
  "@cosmjs/proto-signing",
  "@oclif/core",
  "level",
  "protobufjs",
  "secp256k1",
  "smol-toml",
];

/** Each command is imported on demand, so only the one that runs is evaluated. */
const entry = `
  import { runProgram } from "./src/cli/program.ts";
  export { processTerminal } from "./src/cli/terminal.ts";
  const catalog = new Map([
    ${commandFiles().map(([id, file]) => `[${JSON.stringify(id)}, () => import(${JSON.stringify(file)})]`)}
  ]);
  export const runCommandLine = (argv, terminal) => runProgram(catalog, argv, terminal);
`;

/**
 * oclif's Command, Flags and Args require its plugin loader, help and templates, which running a command never uses.
 * Their requires are put off until first use. Help imports the whole of oclif, from node_modules.
 */
const lazyOclif: Plugin = {
  name: "lazy-oclif",
  setup(bundler) {
    bundler.onResolve({ filter: /^@oclif\/core$/ }, () => ({ external: true }));
    bundler.onResolve({ filter: /^\.\/(config|errors|help|parser|ux)$/ }, ({ path, importer }) =>
      /@oclif.core.lib/.test(importer) ? { path: `@oclif/core/${path.slice(2)}`, external: true } : undefined,
    );
    bundler.onLoad({ filter: /@oclif.core.lib.(command|flags|args|logger)\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(
        /^const (\w+) = (.*\brequire\(.*\));$/gm,
        "const $1 = new Proxy({}, { get: (_, name) => $2[name] });",
      ),
    }));
  },
};

/** A native addon is found from its package's folder, which the bundle must name. */
const nativeAddons: Plugin = {
  name: "native-addons",
  setup(bundler) {
    // The source puts off loading the addon with createRequire, which esbuild cannot follow. Its own require is as lazy.
    bundler.onLoad({ filter: /src.encoding.keys\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("createRequire(import.meta.url)", "require"),
      loader: "ts",
    }));
    for (const name of ["classic-level", "secp256k1"]) {
      const folder = `require("node:path").dirname(require.resolve("${name}/package.json"))`;
      bundler.onLoad({ filter: new RegExp(`node_modules.${name}.bindings?\\.js$`) }, ({ path }) => ({
        contents: readFileSync(path, "utf8").replace("__dirname", folder),
      }));
      bundler.onResolve({ filter: new RegExp(`^${name}/package\\.json$`) }, () => ({ external: true }));
    }
  },
};

/** protobufjs loads `long` if it can, but 64-bit integers are read as bigint without it. */
const withoutLong: Plugin = {
  name: "without-long",
  setup(bundler) {
    bundler.onResolve({ filter: /^long$/ }, () => ({ path: "long", namespace: "absent" }));
    bundler.onLoad({ filter: /^long$/, namespace: "absent" }, () => ({ contents: "module.exports = undefined;" }));
  },
};

/** CosmJS's index loads its wallets and all their cryptography. Signing needs only the file of sign documents. */
const signDocsOnly: Plugin = {
  name: "sign-docs-only",
  setup(bundler) {
    bundler.onResolve({ filter: /^@cosmjs\/proto-signing$/ }, ({ importer }) =>
      /client.tx.sign\.ts$/.test(importer)
        ? { path: join(projectRoot, "node_modules/@cosmjs/proto-signing/build/signing.js") }
        : { external: true },
    );
  },
};

const external = [
  ...Object.keys(manifest.dependencies).filter((name) => !bundledPackages.includes(name)),
  "elliptic",
  "long",
];

const { outputFiles } = await build({
  stdin: { contents: entry, resolveDir: projectRoot },
  absWorkingDir: projectRoot,
  write: false,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  // A script restored from a code cache cannot call import(), so lazy imports become lazy requires.
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "__filename" },
  banner: { js: '(function (module, require, __filename) {"use strict";' },
  footer: { js: "})" },
  external,
  plugins: [lazyOclif, nativeAddons, withoutLong, signDocsOnly],
  logLevel: "warning",
});
// Decoding UTF-8 would add 10 ms to every start, so the bundle is pure ASCII and is read as such.
const ascii = outputFiles[0]?.text.replace(
  /[\u0080-\uffff]/g,
  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
);
// V8 matches a cache to its source by length alone, so an old cache must never meet a new bundle.
rmSync(join(projectRoot, "dist/icsd.cache"), { force: true });
writeAtomically(join(projectRoot, "dist/icsd.cjs"), ascii ?? "");
await saveCodeCache();
