// `icsd start` in a process of its own, with little memory and little time, on free ports of loopback.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { after } from "node:test";
import { binary } from "../cli/terminal.ts";
import { openDevnetTerminal } from "../devnets/devnet.ts";
import { eventually, stop } from "./processes.ts";

/** Node's arguments, before icsd's own. */
export const CAPPED = ["--max-old-space-size=512", binary];
export const CAPPED_MS = 120_000;

/** The `skip` of a test that takes too long for every run. */
export const unlessAllLimits = process.env.LIMITS !== "all" && "`npm run test:limits` runs it";

/** `flags` say where it listens. It is stopped when the file's tests have ended, and must last until then. */
export async function startCappedNode(flags: string) {
  const terminal = await openDevnetTerminal("--block-time 5s --validators 1");
  const options = { env: { ICSD_HOME: terminal.home }, timeout: CAPPED_MS, killSignal: "SIGKILL" };
  const child = spawn(process.execPath, [...CAPPED, "start", ...flags.split(" ")], options);
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  after(async () => {
    await stop(child);
    assert.equal(child.exitCode, 0, log.slice(-2000));
  });
  const logged = (pattern: RegExp) => eventually(`${pattern} in the log`, () => pattern.exec(log));
  /** As `host:port`. */
  const addressOf = async (server: string) => (await logged(new RegExp(`Serving ${server} .*on tcp://(.*)\n`)))[1];
  return { ...terminal, logged, addressOf };
}
