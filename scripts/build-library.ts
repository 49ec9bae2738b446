// Builds what `import ... from "icsd"` loads into dist/library, and its declarations into dist/types.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { build } from "esbuild";
import { writeAtomically } from "../src/home/files.ts";
import { projectRoot } from "./command-files.ts";

const [library, types] = [join(projectRoot, "dist/library"), join(projectRoot, "dist/types")];

/** The file that a declaration imports, as a path from src/ without its ending. Nothing for another package. */
function targetOf(importer: string, specifier: string): string | undefined {
  if (specifier.startsWith("#proto/")) return specifier.replace("#proto", "encoding/generated");
  return specifier.startsWith(".") ? posix.join(posix.dirname(importer), specifier).replace(/\.ts$/, "") : undefined;
}

/** Only what the entry reaches is shipped, and with plain relative imports, which every resolver can follow. */
function copyDeclarations(emitted: string): void {
  const reached = new Set(["index"]);
  for (const file of reached) {
    const source = readFileSync(join(emitted, `${file}.d.ts`), "utf8");
    const text = source.replace(/(?<=\bfrom |\bimport\()"([^"]+)"/g, (_, specifier: string) => {
      const target = targetOf(file, specifier);
      if (!target) throw new Error(`the library's types need ${specifier}, through ${file}: users may not have it`);
      reached.add(target);
      return `"./${posix.relative(posix.dirname(file), target)}.js"`;
    });
    writeAtomically(join(types, `${file}.d.ts`), text);
  }
}

function buildDeclarations(): void {
  const emitted = mkdtempSync(join(tmpdir(), "icsd-types-"));
  try {
    const compiler = join(projectRoot, "node_modules/typescript/bin/tsc");
    const project = join(projectRoot, "scripts/tsconfig.library.json");
    execFileSync(process.execPath, [compiler, "--project", project, "--outDir", emitted], { stdio: "inherit" });
    copyDeclarations(emitted);
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}

for (const folder of [library, types]) rmSync(folder, { recursive: true, force: true });
await build({
  entryPoints: ["src/index.ts"],
  absWorkingDir: projectRoot,
  outdir: library,
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  target: "node20",
  format: "esm",
  logLevel: "warning",
});
buildDeclarations();
