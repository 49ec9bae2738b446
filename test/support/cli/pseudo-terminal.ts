import { stripVTControlCharacters } from "node:util";
import { spawn } from "@lydell/node-pty";
import { binary, type TestTerminal } from "./terminal.ts";

export const ENTER = "\r";
export const DOWN = "\u001b[B";
export const INTERRUPT = "\u0003";

/** What to wait for on the screen, and what to type then. */
export type Exchange = readonly [shown: string | RegExp, typed: string];

/** A question that never comes would otherwise hold the tests for ever. */
const LONGEST_RUN_MS = 120_000;

/** Runs bin/run.js in a real pseudo-terminal of 80 columns. `screen` is all that it showed, without the escapes. */
export function converse({ cwd, home }: TestTerminal, line: string, exchanges: readonly Exchange[]) {
  const env = { HOME: cwd, ICSD_HOME: home, TERM: "xterm" };
  const child = spawn(process.execPath, [binary, ...line.split(" ")], { cwd, env, cols: 80, rows: 24 });
  const waiting = [...exchanges];
  let [raw, answeredAt] = ["", 0];
  child.onData((data) => {
    raw += data;
    const [shown, typed] = waiting[0] ?? [];
    const fresh = stripVTControlCharacters(raw.slice(answeredAt));
    if (!(typeof shown === "string" ? fresh.includes(shown) : shown?.test(fresh))) return;
    waiting.shift();
    answeredAt = raw.length;
    child.write(typed ?? "");
  });
  const timer = setTimeout(() => child.kill(), LONGEST_RUN_MS);
  return new Promise<{ exitCode: number; raw: string; screen: string }>((resolve, reject) => {
    child.onExit(({ exitCode, signal }) => {
      clearTimeout(timer);
      const screen = stripVTControlCharacters(raw);
      if (waiting.length === 0) resolve({ exitCode: signal ? 128 + signal : exitCode, raw, screen });
      else reject(new Error(`never shown: ${waiting[0]?.[0]}\n${screen}`));
    });
  });
}
