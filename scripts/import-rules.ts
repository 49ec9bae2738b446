import { posix } from "node:path";

/** Imports point down this list only. A file directly in src/ is an entry point, like a command. */
const layers = [
  "commands",
  "cli",
  "library",
  "trace",
  "devnet",
  "plan",
  "survey",
  "relayer",
  "server",
  "client",
  "engine",
  "node",
  "home",
  "app",
  "modules",
  "store",
  "tx",
  "cometbft",
  "crypto",
  "text",
  "encoding",
  "structures",
  "errors",
];

/** What would make a block's result depend on the machine that runs it. */
const impurities = /\b(Date\.now|new Date|Math\.random|performance\.now|process\.\w+|setTimeout|setInterval|fetch)\b/g;

const importPattern = /(?:\bimport (type )?[^;"]*?\bfrom |\bexport [^;"]*?\bfrom |\bimport |\bimport\()"([^"]+)"/g;

/** The guard that loses no key, and the store, which writes only in its own folder. */
const mayWriteFiles = (file: string): boolean => file === "src/home/files.ts" || file.startsWith("src/store/");

/** `writeSync` needs a descriptor, and none can be opened with these. */
const harmlessFileFunction = /^(type .*|(exists|[fl]?stat|realpath|read|readdir|readFile|readlink|close|write)Sync)$/;

/** Each name that is taken from Node's file functions and could change a file. An import of them all is `*`. */
function fileWriters(statement: string): string[] {
  const [, names = "*"] = /^(?:import|export) \{([^}]*)\} from/.exec(statement) ?? [];
  const imported = names.split(",").map((name) => name.trim().replace(/ as .*/, ""));
  return imported.filter((name) => name !== "" && !harmlessFileFunction.test(name));
}

function layerOf(file: string): string | undefined {
  const [top, folder, ...rest] = file.split("/");
  if (top === "src" && rest.length > 0) return folder;
  return top === "src" || top === "commands" ? "commands" : undefined;
}

const withoutComments = (source: string): string => source.replace(/^\s*(\/\/|\/?\*).*$/gm, "");

const resolve = (file: string, target: string): string | undefined =>
  target.startsWith(".") ? posix.join(posix.dirname(file), target) : undefined;

/** What is wrong with one file's imports. `file` is its path from the project's root, with forward slashes. */
export function importFaults(file: string, source: string): string[] {
  const layer = layerOf(file) ?? "";
  if (!layers.includes(layer)) return [`src/${layer} is not a known layer`];
  const code = withoutComments(source);
  const faults: string[] = [];
  for (const [statement, typeOnly, target = ""] of code.matchAll(importPattern)) {
    const path = resolve(file, target);
    const imported = path && layerOf(path);
    if (imported && layers.indexOf(imported) < layers.indexOf(layer))
      faults.push(`${layer} imports ${imported}: ${target}`);
    if (path === "src/app/provider.ts" && layer !== "app") faults.push("ask for a blueprint in place of importing one");
    if (layer === "modules" && target.startsWith("node:")) faults.push(`a module imports ${target}`);
    if (/^(node:)?fs(\/promises)?$/.test(target) && !typeOnly && !mayWriteFiles(file)) {
      faults.push(
        ...fileWriters(statement).map((name) => `${name} of ${target} could lose a key: use src/home/files.ts`),
      );
    }
    if (target === "@oclif/core" && !typeOnly && file !== "src/cli/framework/help.ts") {
      faults.push("importing @oclif/core loads all of it: use src/cli/framework/command.ts");
    }
  }
  if (layer !== "modules") return faults;
  const withoutStrings = code.replace(/"(?:[^"\\\n]|\\.)*"/g, '""');
  return [...faults, ...[...withoutStrings.matchAll(impurities)].map(([use]) => `a module uses ${use}`)];
}

/** Each circle of imports among these sources, which are by path. Imports of types count, and so do those on demand. */
export function importCircles(sources: ReadonlyMap<string, string>): string[] {
  const [circles, cleared] = [new Set<string>(), new Set<string>()];
  function visit(file: string, trail: readonly string[]): void {
    if (trail.includes(file)) circles.add([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (trail.includes(file) || cleared.has(file)) return;
    for (const [, , target = ""] of withoutComments(sources.get(file) ?? "").matchAll(importPattern)) {
      const path = resolve(file, target);
      if (path) visit(path, [...trail, file]);
    }
    cleared.add(file);
  }
  for (const file of sources.keys()) visit(file, []);
  return [...circles];
}
