import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { commandFiles, projectRoot } from "../../../scripts/command-files.ts";
import type { Catalog } from "../../../src/cli/framework/catalog.ts";
import { runProgram } from "../../../src/cli/program.ts";

export const binary = join(projectRoot, "bin/run.js");

/** One for all tests, so that few runs of the binary are first runs. */
const cache = join(projectRoot, "node_modules/.cache");

export const catalog: Catalog = new Map(
  commandFiles().map(([id, file]) => [id, () => import(pathToFileURL(file).href)]),
);

const scratchRoot = mkdtempSync(join(tmpdir(), "icsd-test-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

/** An empty folder, removed when the tests end. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratchRoot, "scratch-"));
}

export interface Result {
  exitCode: number;
  stdout: string;
  stderr: string;
}

interface RunOptions {
  stdin?: string;
  env?: Record<string, string>;
  /** In process only: the path that icsd is run by. */
  script?: string;
  /** In process only: stands in for SIGTERM, for commands that run until stopped. */
  interrupted?: Promise<void>;
}

/** Arguments, or one string of them with single spaces between. */
type Line = string | readonly string[];

const wordsOf = (line: Line) => (typeof line === "string" ? line.split(" ") : line);

export type TestTerminal = ReturnType<typeof openTerminal>;

/** A person's terminal: an empty working folder, and ICSD_HOME naming a home that is not made yet. */
export function openTerminal(variables: Record<string, string> = {}, commands = catalog) {
  const cwd = scratchFolder();
  const home = join(cwd, "home");
  const environment = { HOME: cwd, XDG_CACHE_HOME: cache, ICSD_HOME: home, ...variables };

  /** Runs a command in this process. */
  async function run(line: Line, { stdin = "", env, script, interrupted }: RunOptions = {}): Promise<Result> {
    const written = { stdout: "", stderr: "" };
    const exitCode = await runProgram(commands, wordsOf(line), {
      stdin: Readable.from([stdin]),
      stdout: { write: (output) => (written.stdout += output) },
      stderr: { write: (output) => (written.stderr += output) },
      env: { ...environment, ...env },
      cwd,
      script,
      outputsAreMerged: () => false,
      untilInterrupted: () => interrupted ?? new Promise(() => {}),
    });
    return { exitCode, ...written };
  }

  /** Runs a command through bin/run.js, which must be built. */
  async function runBinary(line: Line, { stdin = "", env }: RunOptions = {}): Promise<Result> {
    const child = spawn(process.execPath, [binary, ...wordsOf(line)], { cwd, env: { ...environment, ...env } });
    // A command that reads no input may end before it is written.
    child.stdin.on("error", () => {}).end(stdin);
    const [stdout, stderr, [exitCode]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { exitCode, stdout, stderr };
  }

  return {
    cwd,
    home,
    run,
    runBinary,
    /** The stdout of a command that must succeed. */
    async output(line: Line, options?: RunOptions): Promise<string> {
      const { exitCode, stdout, stderr } = await run(line, options);
      assert.equal(exitCode, 0, stderr);
      return stdout;
    },
    /** The stderr of a command that must fail. */
    async failure(line: Line, options?: RunOptions): Promise<string> {
      const { exitCode, stdout, stderr } = await run(line, options);
      assert.equal(exitCode, 1, stdout);
      return stderr;
    },
    writeFile(path: string, contents: string | Uint8Array): void {
      mkdirSync(dirname(resolve(cwd, path)), { recursive: true });
      writeFileSync(resolve(cwd, path), contents);
    },
    readFile: (path: string) => readFileSync(resolve(cwd, path), "utf8"),
  };
}
