import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { projectRoot } from "../command-files.ts";
import { makeDevnet, QUERY } from "./homes.ts";
import { cache, interleaved, run, scratch, timed } from "./timing.ts";

/** Installs the last build from its packed file, and gives the program's path. */
function install(): string {
  const folder = join(scratch, "installed");
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  // Not through `run`, whose environment lacks the certificates that a registry may need.
  const npm = (...line: string[]) => execFileSync("npm", line, { cwd: folder, encoding: "utf8" });
  npm("pack", projectRoot, "--silent", "--ignore-scripts");
  npm("install", "--no-audit", "--no-fund", "--prefer-offline", `./${manifest.name}-${manifest.version}.tgz`);
  return join(folder, "node_modules/icsd/bin/run.js");
}

/** A table of what one query takes as users install it, on each of these Nodes. */
export function installedQuery(nodes: readonly string[]): string[][] {
  const line = [install(), ...QUERY.split(" "), "--home", makeDevnet("queried")];
  const rows = nodes.map((node) => {
    const [first = 0, later = 0, bare = 0] = interleaved(21, [
      () => {
        rmSync(cache, { recursive: true, force: true });
        return timed(node, line);
      },
      () => timed(node, line),
      () => timed(node, "-e 0"),
    ]);
    const times = [bare, first, later].map((time) => time.toFixed(0));
    return [run(node, "--version").trim(), ...times, (later / bare).toFixed(2)];
  });
  return [["Installed, on Node", "Node alone, ms", "First query, ms", "Later queries, ms", "Times as long"], ...rows];
}
