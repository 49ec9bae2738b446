import type { Plugin } from "esbuild";
import { commandFiles, projectRoot } from "../command-files.ts";

/** An entry point is this prefix, and then a command's first word or `WHOLE`. */
export const ENTRY = "entry:";
export const WHOLE = "whole";

export const firstWordOf = (id: string): string => id.split(":")[0] ?? id;

/** Each command is imported on demand, so only the one that runs is evaluated. */
function sourceOf(name: string): string {
  const commands = commandFiles()
    .filter(([id]) => name === WHOLE || name === firstWordOf(id))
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
