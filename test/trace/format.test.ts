import assert from "node:assert/strict";
import { test } from "node:test";
import type { Json } from "../../src/encoding/json/value.ts";
import { genesisChanges, withChanges } from "../../src/trace/genesis-changes.ts";
import { readTrace } from "../../src/trace/trace.ts";
import { START, step } from "../support/devnets/trace.ts";

const expecting = (provi: Json) => step("Advance", {}, { provi });
const sending = { Chain: "provi", From: "alice", To: "bob" };
const proposal = (Type: string, RawProposal: Json) => expecting({ Proposals: { 1: { Type, RawProposal } } });

const badSteps: [Json, message: string, place: string][] = [
  [step("main.FlyAction"), 'unknown action "Fly"', "ActionType"],
  [step("toString"), 'unknown action "toString"', "ActionType"],
  [{ ActionType: "Advance", Expect: {} }, 'unknown field "Expect"', "Expect"],
  [step("Advance", { constructor: 1 }), 'unknown field "constructor"', "Action.constructor"],
  [step("Advance", { Time: "soon" }), 'time: invalid duration "soon"', "Action.Time"],
  [step("Advance", { Time: "-1s" }), "Time takes no negative time", "Action.Time"],
  [step("SendTokens", { ...sending, Amount: "5stake" }), "Amount takes an integer", "Action.Amount"],
  [step("SendTokens", { ...sending, Amount: -1 }), "Amount takes an integer from 0 to 2^64 - 1", "Action.Amount"],
  [step("SendTokens", { ...sending, To: null }), "To takes the name of a validator", "Action.To"],
  [step("SendTokens", { ...sending, ExpectErr: "yes" }), "ExpectErr takes true or false", "Action.ExpectErr"],
  [step("VoteGovProposal", { Chain: "provi", Vote: ["maybe"] }), 'unknown vote "maybe"', "Action.Vote.0"],
  [step("VoteGovProposal", { Chain: "provi", From: "bob" }), "From takes a list", "Action.From"],
  [
    step("StartChain", { Chain: "provi", GenesisChanges: "del(.a)" }),
    '"del(.a)" is not a genesis change',
    "Action.GenesisChanges",
  ],
  [step("OptIn", { Chain: "consu", Validator: "bob" }), 'unknown chain "consu"', "Action.Chain"],
  [expecting({ ValPowers: { alise: 0 } }), 'unknown validator "alise"', "State.provi.ValPowers.alise"],
  [expecting({ Powers: null }), 'unknown field "Powers"', "State.provi.Powers"],
  [expecting({ Params: [] }), "Params cannot be compared", "State.provi.Params"],
  [proposal("e2e.Wish", {}), 'unknown proposal type "Wish"', "State.provi.Proposals.1.Type"],
  [proposal("TextProposal", { Chain: "" }), 'unknown field "Chain"', "State.provi.Proposals.1.RawProposal.Chain"],
];

for (const [bad, message, place] of badSteps) {
  test(`refused: ${message}`, () => {
    const keys = [1, ...place.split(".").map((key) => (key === "0" ? 0 : key))];
    assert.throws(() => readTrace([START, bad]), { message, keys });
  });
}

test("a trace without steps is refused, since it could not fail", () => {
  for (const empty of [[], {}, null]) assert.throws(() => readTrace(empty), { message: "the trace has no steps" });
});

test("an error in a private key does not quote it", () => {
  const trace = { validators: { alice: { PrivValidatorKey: "secret" } }, steps: [START] };
  assert.throws(() => readTrace(trace), { message: "error reading key from the trace" });
});

test("genesis changes split outside strings, take the old value's form, and pass over a democracy's modules", () => {
  const program = '.app_state.a.text = "x | \\"y\\""| .app_state.a.count = "2" | .app_state.gov.params.quorum = "1"';
  const changed = (changes: string) =>
    withChanges({ app_state: { a: { text: "", count: 1 } } }, genesisChanges(changes, { keys: [], mentions: [] }));
  assert.deepEqual(changed(program), { app_state: { a: { text: 'x | "y"', count: 2 } } });
  assert.throws(() => changed(".app_state.b.count = 2"), {
    message: 'cannot set app_state.b.count: app_state has no "b"',
  });
});
