// Fails if imports point up the layers or form a circle, or if a module uses a file, a socket, the clock or randomness.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { projectRoot } from "./command-files.ts";
import { importCircles, importFaults } from "./import-rules.ts";

const files = ["commands", "src"]
  .flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll(sep, "/")}`,
    ),
  )
  .filter((file) => file.endsWith(".ts"));

const sources = new Map(files.map((file) => [file, readFileSync(join(projectRoot, file), "utf8")]));
const faults = [
  ...[...sources].flatMap(([file, source]) => importFaults(file, source).map((fault) => `${file}: ${fault}`)),
  ...importCircles(sources).map((circle) => `a circle of imports: ${circle}`),
];
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
