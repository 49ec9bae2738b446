// A start pays for all of its bundle, and a fifth of it is seldom needed. That part lies in an annex: a second file,
// which borrows what it imports from the first. Each source file is in one of the two, and is evaluated once.
import { join } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";
import { projectRoot } from "../command-files.ts";

/** Files that are loaded on demand: for a rare kind of chain, a devnet's own work, or a line that needs help. */
const SELDOM_NEEDED = [
  /^src\/app\/(classic-\w+|consumer|democracy|poa|standalone)\.ts$/,
  /^src\/(cli\/devnet\/turn|cli\/tx\/impersonation|engine\/(binary-app|choice|migrations))\.ts$/,
  /^src\/(cli\/framework\/(help|completion)|cli\/input\/choices|client\/grpc|encoding\/generated\/all)\.ts$/,
];

type Import = Metafile["inputs"][string]["imports"][number];

const leadsToAnnex = ({ path, kind }: Import): boolean =>
  kind !== "import-statement" && SELDOM_NEEDED.some((seldom) => seldom.test(path));

const ANNEX = "annex:";

/** The names that each file exports, by its absolute path. */
type Exports = ReadonlyMap<string, readonly string[]>;

async function exportsOf(files: readonly string[]): Promise<Exports> {
  const options = { absWorkingDir: projectRoot, outdir: "dist", format: "esm", write: false, metafile: true } as const;
  const { metafile } = await build({ entryPoints: [...new Set(files)], ...options });
  return new Map(Object.values(metafile.outputs).map((it) => [join(projectRoot, it.entryPoint ?? ""), it.exports]));
}

/** The annex's files that the bundle imports, and the bundle's files that the annex imports. Packages may be in both. */
async function borderIn(inputs: Metafile["inputs"], entry: string): Promise<{ entrances: Exports; lent: Exports }> {
  const importsOf = (files: Iterable<string>) => [...files].flatMap((file) => inputs[file]?.imports ?? []);
  const kept = new Set([entry]);
  for (const file of kept) for (const each of importsOf([file])) if (!leadsToAnnex(each)) kept.add(each.path);
  const sourcesFor = (files: Iterable<string>) =>
    importsOf(files).flatMap(({ path }) => (path.startsWith("src/") ? path : []));
  const moved = Object.keys(inputs).filter((file) => !kept.has(file));
  return {
    entrances: await exportsOf(sourcesFor(kept).filter((file) => !kept.has(file))),
    lent: await exportsOf(sourcesFor(moved).filter((file) => kept.has(file))),
  };
}

/** Gives the source of `ANNEX`, and for each file on the other side of the border, a source that stands in for it. */
function across(border: Exports, annex: string, standIn: (names: readonly string[], index: number) => string): Plugin {
  const sources = new Map([...border].map(([file, names], index) => [file, standIn(names, index)]));
  return {
    name: "annex",
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${ANNEX}`) }, () => ({ path: "annex", namespace: "annex" }));
      bundler.onLoad({ filter: /^/, namespace: "annex" }, () => ({ contents: annex, resolveDir: projectRoot }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => (sources.has(path) ? { contents: sources.get(path) } : null));
    },
  };
}

/** How to build a bundle and its annex, from the imports of the two as one. */
export async function splitOff(inputs: Metafile["inputs"], entry: string, annexName: string): Promise<BuildOptions[]> {
  const { entrances, lent } = await borderIn(inputs, entry);
  const loans = [...lent].map(([file, names], index) => ({
    line: `import { ${names.map((name) => `${name} as ${name}$${index}`)} } from ${JSON.stringify(file)};`,
    values: `[${names.map((name) => `${name}$${index}`)}]`,
  }));
  const lending = `${loans.map(({ line }) => line).join("\n")}
    export default require(__dirname + "/${annexName}.cjs")([${loans.map(({ values }) => values)}]).default;`;
  const entering = `export default [${[...entrances.keys()].map((file) => `() => require(${JSON.stringify(file)})`)}];`;
  const enter = (names: readonly string[], index: number) =>
    `import annex from "${ANNEX}"; export const { ${names} } = annex[${index}]();`;
  return [
    { plugins: [across(entrances, lending, enter)] },
    {
      plugins: [across(lent, entering, (names, index) => `export const [${names}] = loans[${index}];`)],
      entryPoints: [{ in: ANNEX, out: annexName }],
      outExtension: { ".js": ".cjs" },
      banner: { js: "module.exports = (loans, module = {}) => {" },
      footer: { js: "return module.exports; };" },
    },
  ];
}
