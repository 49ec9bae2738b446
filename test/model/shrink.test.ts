import assert from "node:assert/strict";
import { test } from "node:test";
import { partialSetSecurity } from "../../src/modules/provider/partial-set-security.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { attempt } from "./session.ts";
import { shrink, traceOf } from "./shrink.ts";
import { CONSUMERS, GENESIS_POWERS, TOKENS_PER_POWER } from "./terms.ts";

const [consumer] = CONSUMERS;
const [growth, launch] = [
  { kind: "delegate", validator: "alice", tokens: 5 * TOKENS_PER_POWER },
  { kind: "launch", consumer, topN: 0 },
];
const MOVES = [
  { kind: "optIn", consumer, validator: "bob" },
  growth,
  { kind: "assign", consumer, validator: "bob", key: "red" },
  { kind: "undelegate", validator: "eve", tokens: TOKENS_PER_POWER },
  launch,
  { kind: "connect", consumer },
];

test("a failure shrinks to a short trace, on which devnet run fails until the fault is mended", async (context) => {
  const { chooseValidators } = partialSetSecurity;
  const ceiling = BigInt(GENESIS_POWERS.alice + 1);
  const fault = context.mock.method(partialSetSecurity, "chooseValidators", (...given) =>
    chooseValidators(...given).map((member) => ({ ...member, power: member.power > ceiling ? ceiling : member.power })),
  );

  const failure = await attempt("partial", () => MOVES);
  assert.equal(failure.violation?.rule, "every consumer's set once existed on the provider");
  const smallest = await shrink(failure);
  assert.deepEqual(smallest.session.moves, [growth, launch]);

  const { run, writeFile } = openTerminal();
  writeFile("trace.json", JSON.stringify(await traceOf(smallest)));
  const replay = await run("devnet run trace.json");
  assert.equal(replay.exitCode, 1);
  assert.match(replay.stdout + replay.stderr, /ValPowers\.alice\D+17\D+13/);

  fault.mock.restore();
  assert.equal((await run("devnet run trace.json")).exitCode, 0);
});
