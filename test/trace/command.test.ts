import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import type { Json } from "../../src/encoding/json/value.ts";
import { openTerminal, scratchFolder } from "../support/cli/terminal.ts";
import { launch, START, step } from "../support/devnets/trace.ts";

const examples = join(projectRoot, "examples/traces");
const happyPath = join(projectRoot, "../shared/conformance/traces/happy-path-short.json");

const delegation = (power: number) =>
  step(
    "DelegateTokens",
    { Chain: "provi", From: "bob", To: "bob", Amount: 5_000_000 },
    { provi: { ValPowers: { bob: power } } },
  );

function terminalWith(trace: Json) {
  const temporary = scratchFolder();
  const terminal = openTerminal({ TMPDIR: temporary });
  terminal.writeFile("trace.json", JSON.stringify(trace, null, 1));
  return { ...terminal, leftovers: () => readdirSync(temporary) };
}

for (const name of readdirSync(examples)) {
  test(`the example ${name} passes, with nothing to note`, async () => {
    const stdout = await openTerminal().output(["devnet", "run", join(examples, name)]);
    assert.match(stdout, /^(ok {3}step \d+ \w+\n)+.*: passed, to step (\d+) of \2\n$/);
  });
}

test("the trace in the manual is the example that is played", () => {
  const [, shown] = /```yaml\n(.*?)```/s.exec(readFileSync(join(projectRoot, "docs/traces.md"), "utf8")) ?? [];
  assert.equal(shown, readFileSync(join(examples, "downtime.yaml"), "utf8"));
});

test("a failure shows the step, its action and expected beside actual, and ends the trace", async () => {
  const { run, leftovers, home } = terminalWith([START, delegation(206), delegation(210)]);
  assert.deepEqual(await run("devnet run trace.json"), {
    exitCode: 1,
    stderr: "",
    stdout: `ok   step 1 StartChain
FAIL step 2 DelegateTokens: the state is not as expected
     action: {"Chain":"provi","From":"bob","To":"bob","Amount":5000000}
     provi.ValPowers.bob: expected 206, actual 205
trace.json: failed at step 2 of 3
`,
  });
  assert.deepEqual([leftovers(), existsSync(home)], [[], false]);
});

test("a fault in a late step is an error before any step runs, with its line and the nearest name", async () => {
  const terminal = openTerminal();
  terminal.writeFile("t.yaml", `- ${JSON.stringify(START)}\n- ActionType: OptIn\n  Action:\n    Validater: bob\n`);
  assert.deepEqual(await terminal.run("devnet run t.yaml"), {
    exitCode: 1,
    stdout: "",
    stderr: `Error: unknown field "Validater"
  Did you mean Validator?
  The fault is in t.yaml, line 4, at [1].Action.Validater.
`,
  });
});

test("--keep leaves a home on which the other commands work", async () => {
  const { output } = terminalWith([START, ...launch()]);
  const [, home] = /--home (.*)\n$/.exec(await output("devnet run trace.json --keep")) ?? [];
  assert.match(await output(`query provider consumer-chain 0 --home ${home}`), /phase: CONSUMER_PHASE_LAUNCHED/);
  assert.match(await output(`query bank balances bob --home ${home}/consumers/0`), /amount: "10000000000"/);
  await output(`devnet check --home ${home}`);
});

test("--junit has a case for each step, and hostile text stays text", async () => {
  const name = `a"><b>&\u001b[2J\uffff]]>`;
  const refused = step("SendTokens", {
    Chain: "provi",
    From: "bob",
    To: "bob",
    Amount: 1,
    ExpectedError: "</failure>",
  });
  const { run, readFile } = terminalWith({ name, steps: [START, refused, START] });
  const { exitCode, stdout } = await run("devnet run trace.json --junit out/report.xml");
  assert.deepEqual([exitCode, stdout.includes("\u001b")], [1, false]);
  const shown = "a&#34;&#62;&#60;b&#62;&#38;\\u001b[2J\ufffd]]&#62;";
  const action = '{"Chain":"provi","From":"bob","To":"bob","Amount":1,"ExpectedError":"&#60;/failure&#62;"}';
  assert.equal(
    readFile("out/report.xml").replace(/ time="\d+\.\d{3}"/g, ""),
    `<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="${shown}" tests="3" failures="1" skipped="1">
    <testcase classname="${shown}" name="step 1 StartChain"></testcase>
    <testcase classname="${shown}" name="step 2 SendTokens"><failure message="the transaction of bob succeeded, and was expected to fail">action: ${action.replaceAll('"', "&#34;")}</failure></testcase>
    <testcase classname="${shown}" name="step 3 StartChain"><skipped/></testcase>
  </testsuite>
</testsuites>
`,
  );
});

test("a binary that cannot run fails the consumer's start, and leaves nothing behind", async () => {
  const { run, leftovers } = terminalWith([START, ...launch()]);
  const { exitCode, stdout } = await run("devnet run trace.json --binary ./absent");
  assert.match(stdout, /^FAIL step 4 StartConsumerChain: cannot run .*absent/m);
  assert.deepEqual([exitCode, leftovers()], [1, []]);
});

test("a signal fails the trace, and its scratch home is removed", async () => {
  const { run, leftovers } = terminalWith([START, ...launch()]);
  const { exitCode, stdout } = await run("devnet run trace.json --binary ./absent", { interrupted: Promise.resolve() });
  assert.match(stdout, /^FAIL step \d \w+: interrupted$/m);
  assert.deepEqual([exitCode, leftovers()], [1, []]);
});

test("happy-path-short passes with a Go consumer", { skip: !process.env.CD || !existsSync(happyPath) }, async () => {
  const stdout = await openTerminal().output(["devnet", "run", happyPath, "--binary", process.env.CD ?? ""]);
  assert.match(stdout, /passed, to step 33 of 33\n$/);
});
