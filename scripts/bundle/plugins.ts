// Where the bundle finds particular imports, so that a start loads no more than it uses. No plugin edits a file.
import { basename, dirname, join } from "node:path";
import type { OnResolveArgs, OnResolveResult, Plugin } from "esbuild";
import { projectRoot } from "../command-files.ts";

/** A start reads all of its bundle. So a package is in it, unless it is large and few commands import it. */
const LEFT_OUT = /^(@grpc\/grpc-js|@oclif\/core|hash-wasm|inquirer|raw-body|ws|yaml)$/;

// Each of these takes milliseconds to load, and many commands import it without calling it.
const SLOW_BUILTINS =
  /^(node:)?(child_process|crypto|http|net|os|readline|worker_threads|stream\/consumers|\w+\/promises)$/;
const SLOW_PACKAGES =
  /^(@cosmjs\/(encoding|proto-signing)|@scure\/bip39\/wordlists\/.*|fast-wrap-ansi|level|secp256k1)$/;

const STAND_IN = "stand-in";
const INSTALLED = "installed:";

/** Resolves to a CommonJS module that exports the expression. Its requires are resolved from `folder`. */
function standIn(name: string, expression: string, folder = projectRoot): OnResolveResult {
  return { path: name, namespace: STAND_IN, pluginData: { expression, folder } };
}

/** Resolves to the module's exports, which load it at first use. */
function deferred(specifier: string): OnResolveResult {
  const [helper, module] = [join(projectRoot, "scripts/bundle/deferred.ts"), specifier].map((p) => JSON.stringify(p));
  return standIn(specifier, `require(${helper}).deferred(() => require(${module}))`);
}

/** A stand-in asks for a module from node_modules, and not from the bundle, by putting `installed:` before its name. */
const standIns: Plugin = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onLoad({ filter: /^/, namespace: STAND_IN }, ({ pluginData: { expression, folder } }) => ({
      contents: `module.exports = ${expression};`,
      resolveDir: folder,
    }));
    bundler.onResolve({ filter: new RegExp(`^${INSTALLED}`) }, ({ path }) => ({
      path: path.slice(INSTALLED.length),
      external: true,
    }));
  },
};

/** Redirects the imports that match, where `resolve` has an answer. A stand-in's own are never redirected. */
function redirect(name: string, filter: RegExp, resolve: (request: OnResolveArgs) => OnResolveResult | false): Plugin {
  return {
    name,
    setup: (bundler) => bundler.onResolve({ filter, namespace: "file" }, (request) => resolve(request) || undefined),
  };
}

const leftOut = redirect("left-out", LEFT_OUT, () => ({ external: true }));

/** Most files are plain JSON with no fault in them. Its main file also hides its requires from esbuild. */
const jsonWithComments = redirect("json-with-comments", /^jsonc-parser$/, ({ path }) => deferred(INSTALLED + path));

/** A signature is checked with it only once OpenSSL has refused. */
const zip215 = redirect("zip-215", /^@noble\/curves\/ed25519/, ({ path, importer }) => {
  return basename(importer) === "public-key.ts" && deferred(INSTALLED + path);
});

const slowBuiltins = redirect("slow-builtins", SLOW_BUILTINS, ({ path }) => deferred(path));
const slowPackages = redirect("slow-packages", SLOW_PACKAGES, ({ path }) => deferred(path));

/** Most commands touch few protobuf types, and import those themselves. */
const allTypes = redirect("all-types", /^#proto\/all$/, ({ path }) => deferred(path));

/** Its patterns load Unicode's tables, which takes 15 ms. Printable ASCII, a column a character, needs none. */
const textWidth = redirect("text-width", /^fast-string-width$/, ({ path, resolveDir }) =>
  standIn(path, `(text) => (/^[ -~]*$/.test(text) ? text.length : require("${path}").default(text))`, resolveDir),
);

/** oclif's Command, Flags and Args need its plugin loader, help, parser and log only in methods that icsd never calls. */
const oclifClasses = redirect(
  "oclif-classes",
  /^(\.\/(config|errors|help|parser|ux)\b|debug$)/,
  ({ path, importer }) => {
    if (!/@oclif.core.lib.(args|command|flags|logger)\.js$/.test(importer)) return false;
    return path === "debug"
      ? standIn(path, "() => () => {}")
      : deferred(`${INSTALLED}@oclif/core/${path.split("/")[1]}`);
  },
);

/** CosmJS's index loads its wallets and all their cryptography. Signing needs only the file of sign documents. */
const cosmjsSigning = redirect("cosmjs-signing", /^(\.\/|@cosmjs\/)/, ({ path, importer }) => {
  const isFromIndex = /@cosmjs.proto-signing.build.index\.js$/.test(importer);
  return isFromIndex && path !== "./signing" && deferred(`${INSTALLED}@cosmjs/proto-signing`);
});

/** A package looks for its addon in `__dirname`, which in the bundle is no longer its own folder. */
const addons = redirect("addons", /^node-gyp-build$/, ({ importer, resolveDir }) => {
  const name = basename(dirname(importer));
  const folder = `require("node:path").dirname(require.resolve("${INSTALLED}${name}/package.json"))`;
  return standIn(`${name}/addon`, `() => require("node-gyp-build")(${folder})`, resolveDir);
});

/** All that the search for an addon asks of the system, the process knows. */
const addonPlatform = redirect("addon-platform", /^os$/, ({ importer }) => {
  const system = "{ arch: () => process.arch, platform: () => process.platform }";
  return basename(importer) === "node-gyp-build.js" && standIn("addon-platform", system);
});

/** Where there is no addon, secp256k1 falls back on plain JavaScript. */
const slowCurve = redirect("slow-curve", /^\.\/elliptic$/, () => ({ path: "secp256k1/elliptic.js", external: true }));

/** protobufjs loads `long` if it can, but 64-bit integers are read as bigint without it. */
const withoutLong = redirect("without-long", /^long$/, ({ importer }) => {
  return importer.includes("protobufjs") && standIn("long", "undefined");
});

export const plugins = [
  standIns,
  leftOut,
  jsonWithComments,
  textWidth,
  zip215,
  addonPlatform,
  slowBuiltins,
  slowPackages,
  allTypes,
  oclifClasses,
  cosmjsSigning,
  addons,
  slowCurve,
  withoutLong,
];
