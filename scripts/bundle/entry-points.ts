import type { Plugin } from "esbuild";
import { commandFiles, projectRoot } from "../command-files.ts";

/** An entry point is this prefix, and then `WHOLE` or the name of a part. */
export const ENTRY = "entry:";
export const WHOLE = "whole";

/** The parts that hold a command: that of its first word and, for the provider's everyday commands, a narrower one. */
export function partsWith(id: string): string[] {
  const [first = "", second] = id.split(":");
  return second === "provider" ? [first, `${first}-${second}`] : [first];
}

/** Each command is imported on demand, so only the one that runs is evaluated. */
function sourceOf(name: string): string {
  const commands = commandFiles()
    .filter(([id]) => name === WHOLE || partsWith(id).includes(name))
    .map((pair) => pair.map((text) => JSON.stringify(text)))
    .map(([id, file]) => `[${id}, () => ((lastCommand = ${id}), import(${file}))]`);
  return `
    import { runProgram } from "./src/cli/program.ts";
    import { processTerminal } from "./src/cli/terminal/terminal.ts";
    export let lastCommand = "";
    export const run = (argv) => runProgram(new Map([${commands}]), argv, processTerminal());
  `;
}

export const entryPoints: Plugin = {
  name: "entry-points",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${ENTRY}`) }, ({ path }) => ({
      path: path.slice(ENTRY.length),
      namespace: "entry",
    }));
    bundler.onLoad({ filter: /^/, namespace: "entry" }, ({ path }) => ({
      contents: sourceOf(path),
      resolveDir: projectRoot,
    }));
  },
};
