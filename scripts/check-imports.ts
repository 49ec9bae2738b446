// Fails if an import points up the layers, or if a module reaches for a file, a socket, the clock or randomness.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { projectRoot } from "./command-files.ts";
import { importFaults } from "./import-rules.ts";

const files = ["commands", "src"]
  .flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll(sep, "/")}`,
    ),
  )
  .filter((file) => file.endsWith(".ts"));

const faults = files.flatMap((file) =>
  importFaults(file, readFileSync(join(projectRoot, file), "utf8")).map((fault) => `${file}: ${fault}`),
);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
