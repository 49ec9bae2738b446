import { posix } from "node:path";

/** Imports point down this list only. A file directly in src/ is an entry point, like a command. */
const layers = [
  "commands",
  "cli",
  "library",
  "devnet",
  "relayer",
  "client",
  "server",
  "engine",
  "home",
  "app",
  "modules",
  "store",
  "encoding",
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

/** What is wrong with one file's imports. `file` is its path from the project's root, with forward slashes. */
export function importFaults(file: string, source: string): string[] {
  const layer = layerOf(file) ?? "";
  if (!layers.includes(layer)) return [`src/${layer} is not a known layer`];
  const code = source.replace(/^\s*(\/\/|\/?\*).*$/gm, "");
  const faults: string[] = [];
  for (const [statement, typeOnly, target = ""] of code.matchAll(importPattern)) {
    const imported = target.startsWith(".") ? layerOf(posix.join(posix.dirname(file), target)) : undefined;
    if (imported && layers.indexOf(imported) < layers.indexOf(layer))
      faults.push(`${layer} imports ${imported}: ${target}`);
    if (layer === "modules" && target.startsWith("node:")) faults.push(`a module imports ${target}`);
    else if (/^(node:)?fs(\/promises)?$/.test(target) && !typeOnly && !mayWriteFiles(file)) {
      faults.push(
        ...fileWriters(statement).map((name) => `${name} of ${target} could lose a key: use src/home/files.ts`),
      );
    }
    if (target === "@oclif/core" && !typeOnly && file !== "src/cli/line/help.ts") {
      faults.push("importing @oclif/core loads all of it: use src/cli/command.ts");
    }
  }
  if (layer !== "modules") return faults;
  const withoutStrings = code.replace(/"(?:[^"\\\n]|\\.)*"/g, '""');
  return [...faults, ...[...withoutStrings.matchAll(impurities)].map(([use]) => `a module uses ${use}`)];
}
