// Holds a test's chain to a Go daemon: all that the chain was asked is asked of the daemon, and the answers must agree.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import type { TestContext } from "node:test";
import { Service, SimulateResponse } from "#proto/cosmos/tx";
import { App } from "../../../src/app/app.ts";
import { toHex } from "../../../src/encoding/bytes.ts";
import { startBinary } from "../../../src/engine/binary-app.ts";
import { homeAt } from "../../../src/home/home.ts";
import { scratchFolder } from "../cli/terminal.ts";
import { eventLines } from "./chain.ts";

/** Less the places in Go's source, stack traces, and the addresses that Go prints as raw bytes. */
const plainLog = (log: string) =>
  log
    .replace(/ \[[^\]\s]+\.go:\d+\]/g, "")
    .replace(/^recovered:.*/s, "recovered")
    .replace(/out of gas in location.*/s, "out of gas")
    .replace(/(?<=^|funds: )(?:(?!funds: ).)* does not allow to pay fees for .*?: (?=[a-z][a-z -]{8})/s, "");

/** A transaction that fails before it is admitted, or runs out of gas, stops at a figure of no interest. */
const outcomeOf = ({ code, codespace, log, gasUsed, events }) => ({
  ...{ code, codespace, log: plainLog(log), events: eventLines(events) },
  gasUsed: code === 0 || (events.length > 0 && code !== 11) ? gasUsed : undefined,
});

function answerOf({ code, log, value }, { path }) {
  if (code !== 0) return { path, code, log: plainLog(log) };
  if (path !== Service.simulate.path) return { path, value: toHex(value) };
  const { gasInfo, result } = SimulateResponse.decode(value);
  return { ...gasInfo, events: eventLines(result.events) };
}

/** What must agree in the reply to each call. */
const COMPARED = {
  initChain: ({ validators }) => validators.length,
  checkTx: outcomeOf,
  finalizeBlock: ({ txResults }) => txResults.map(outcomeOf),
  commit: () => undefined,
  query: answerOf,
};

async function replay(binary: string, calls): Promise<void> {
  const home = homeAt(scratchFolder());
  mkdirSync(home.config, { recursive: true });
  writeFileSync(home.genesis, JSON.stringify({ chain_id: calls[0].request.chainId }));
  const daemon = await startBinary(binary, home);
  try {
    for (const { name, request, reply } of calls) {
      assert.deepEqual(COMPARED[name](reply, request), COMPARED[name](await daemon.app[name](request), request));
    }
  } finally {
    await daemon.close();
  }
}

/** For the first chain that a test starts from here on. Without a `binary`, it does nothing. */
export function mirror(t: TestContext, binary: string | undefined): void {
  if (!binary) return;
  const calls = [];
  let first: unknown;
  for (const name of Object.keys(COMPARED)) {
    const original = App.prototype[name];
    t.mock.method(App.prototype, name, function (request, ...rest) {
      first ??= this;
      const reply = original.call(this, request, ...rest);
      if (this === first) calls.push({ name, request, reply });
      return reply;
    });
  }
  t.after(() => replay(binary, calls));
}
