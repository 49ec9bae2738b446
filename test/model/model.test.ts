// `npm run test:model` plays many more histories. See docs/testing.md.
import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { parseArgs } from "node:util";
import { history } from "./generator.ts";
import { attempt } from "./session.ts";
import { type Failure, shrink, traceOf } from "./shrink.ts";

const MOVES = 120;
/** A few that between them reach every interesting state. A change to the generator may call for others. */
const QUICK_SEEDS = { partial: [2, 3, 5], classic: [3, 4, 5] };
/** Any seeds are expected to reach them all, given this many. */
const ENOUGH_HISTORIES = 15;

const { histories, seed: firstSeed } = parseArgs({
  options: { histories: { type: "string" }, seed: { type: "string", default: "1" } },
}).values;
assert.match(`${histories ?? 1} ${firstSeed}`, /^[1-9]\d* \d+$/, "--histories and --seed take whole numbers");
const chosenSeeds = histories && Array.from({ length: Number(histories) }, (_, index) => Number(firstSeed) + index);

const UNDER_BOTH = [
  "all the consumers run at once",
  "changes wait for a channel",
  "several changes arrive together",
  "a change arrives late",
  "an unbonding completes",
  "a consumer launches with an assigned key",
  "a key is replaced before launch",
  "a validator goes back to its provider key",
  "a replaced key is pruned",
  "the provider refuses another's provider key",
  "the provider refuses the key that it has by default",
  "the provider refuses a key that is in use",
  "the provider refuses a key that was replaced",
  "the provider refuses a key for a consumer that has ended",
  "a validator is jailed for downtime on a consumer",
  "downtime is traced through an assigned key",
  "the slash meter holds back a report",
  "a validator is unjailed",
  "a consumer is deleted with its keys",
  "a forecast of a new key comes true",
];

const INTERESTING = {
  partial: [
    ...UNDER_BOTH,
    "a consumer launches with a Top N",
    "the Top N opts a validator in",
    "only a tie puts a validator in the Top N",
    "an opt-out from below the Top N",
    "the provider refuses an opt-out from the Top N",
    "the provider refuses an opt-out from a consumer that does not run",
    "the provider refuses an opt-in after the end",
    "downtime is traced through a replaced key",
    "a forecast of an opt-in comes true",
    "a forecast of an opt-out comes true",
    "a forecast of a Top N comes true",
  ],
  classic: [
    ...UNDER_BOTH,
    "the provider refuses any opt-out",
    "an empty change is sent for an unbonding",
    "an unbonding is held past its time",
    "a maturity waits behind a report",
    "a stop lifts a hold",
    "a channel times out",
    "a change times out",
  ],
};

async function report(seed: number, failure: Failure): Promise<string> {
  const smallest = await shrink(failure);
  const path = join(mkdtempSync(join(tmpdir(), "icsd-model-")), "trace.json");
  writeFileSync(path, JSON.stringify(await traceOf(smallest), undefined, 2));
  return [
    smallest.violation.message,
    `The history of seed ${seed} shrinks to these moves:`,
    ...smallest.session.moves.map((move) => `  ${JSON.stringify(move)}`),
    `Replay them with: icsd devnet run ${path} --keep`,
  ].join("\n");
}

for (const [protocol, interesting] of Object.entries(INTERESTING)) {
  test(`under the ${protocol} protocol, random histories follow the model and keep its invariants`, async (context) => {
    const reached = new Set<string>();
    for (const seed of chosenSeeds ?? QUICK_SEEDS[protocol]) {
      const { session, violation } = await attempt(protocol, (session) => history(session, seed, MOVES));
      if (violation) assert.fail(await report(seed, { session, violation }));
      for (const state of session.model.reached) reached.add(state);
    }
    await context.test("they reach every interesting state", { skip: Number(histories) < ENOUGH_HISTORIES }, () => {
      assert.deepEqual(
        interesting.filter((state) => !reached.has(state)),
        [],
      );
    });
  });
}
