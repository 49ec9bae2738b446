// What esbuild must be told about particular packages, so that a start loads no more of them than it uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";
import { projectRoot } from "../command-files.ts";

/** Puts off each of a CommonJS file's requires until something is read from it. */
const withLazyRequires = (source: string): string =>
  source.replace(
    /^const (\w+) = (.*\brequire\(.*\));?$/gm,
    "const $1 = new Proxy({}, { get: (_, name) => $2[name] });",
  );

/**
 * oclif's Command, Flags and Args require its plugin loader, help and templates, which running a command never uses.
 * Their requires are put off until first use. Help imports the whole of oclif, from node_modules.
 * Its guard against a closed pipe would open stdout at every start, and src/cli/terminal.ts has one.
 */
const lazyOclif: Plugin = {
  name: "lazy-oclif",
  setup(bundler) {
    bundler.onResolve({ filter: /^@oclif\/core$/ }, () => ({ external: true }));
    bundler.onResolve({ filter: /^\.\/(config|errors|help|help\/util|parser|ux)$/ }, ({ path, importer }) =>
      /@oclif.core.lib/.test(importer) ? { path: `@oclif/core/${path.split("/")[1]}`, external: true } : undefined,
    );
    bundler.onLoad({ filter: /@oclif.core.lib.(command|flags|args|logger)\.js$/ }, ({ path }) => ({
      contents: withLazyRequires(readFileSync(path, "utf8").replace(/^process\.stdout\.on\(.*?^\}\);/ms, "")),
    }));
  },
};

/** A native addon is found from its package's folder, which the bundle must name. */
const nativeAddons: Plugin = {
  name: "native-addons",
  setup(bundler) {
    // The source puts off loading the addon with createRequire, which esbuild cannot follow. Its own require is as lazy.
    bundler.onLoad({ filter: /src.crypto.keys\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("createRequire(import.meta.url)", "require"),
      loader: "ts",
    }));
    // It needs fs/promises, which is slow to load, only to create a store.
    bundler.onLoad({ filter: /classic-level.index\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/^const fsp = .*/m, withLazyRequires),
    }));
    // Where there is no addon, secp256k1 falls back on plain JavaScript.
    bundler.onResolve({ filter: /^\.\/elliptic$/ }, () => ({ path: "secp256k1/elliptic.js", external: true }));
    // The bundle holds the JavaScript that calls each addon, which is why package.json pins their versions.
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

export const plugins = [lazyOclif, nativeAddons, withoutLong, signDocsOnly];
