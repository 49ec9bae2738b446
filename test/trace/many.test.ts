import assert from "node:assert/strict";
import { chmodSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { playOnThreads } from "../../src/cli/devnet/trace-threads.ts";
import { openTerminal, scratchFolder } from "../support/cli/terminal.ts";
import { launch, START, step } from "../support/devnets/trace.ts";

const expecting = (bob) => step("Advance", {}, { provi: { ValPowers: { bob } } });

function terminalWithTraces() {
  const temporary = scratchFolder();
  const terminal = openTerminal({ TMPDIR: temporary });
  terminal.writeFile("short.json", JSON.stringify([START]));
  terminal.writeFile("wrong.json", JSON.stringify([START, expecting(201), expecting(200)]));
  terminal.writeFile("long.json", JSON.stringify([START, ...launch()]));
  terminal.writeFile("slip.yaml", "- ActionType: OptOn\n");
  return { ...terminal, leftovers: () => readdirSync(temporary) };
}

for (const [way, jobs] of [
  ["run", 2],
  ["runBinary", 1],
  ["runBinary", 3],
]) {
  test(`${way} --jobs ${jobs} prints each trace in the order given, past those that fail or cannot be read`, async () => {
    const terminal = terminalWithTraces();
    const files = "short.json absent.json wrong.json slip.yaml long.json -";
    const stdin = JSON.stringify({ name: "piped", steps: [START] });
    assert.deepEqual(await terminal[way](`devnet run ${files} --jobs ${jobs}`, { stdin }), {
      exitCode: 1,
      stderr: "",
      stdout: `ok   step 1 StartChain
short.json: passed, to step 1 of 1
FAIL absent.json: open absent.json: no such file or directory
     There is nothing at ${join(terminal.cwd, "absent.json")}
ok   step 1 StartChain
FAIL step 2 Advance: the state is not as expected
     action: {}
     provi.ValPowers.bob: expected 201, actual 200
wrong.json: failed at step 2 of 3
FAIL slip.yaml: unknown action "OptOn"
     Did you mean OptIn?
     The fault is in slip.yaml, line 1, at [0].ActionType.
ok   step 1 StartChain
ok   step 2 SubmitConsumerAdditionProposal
ok   step 3 VoteGovProposal
ok   step 4 StartConsumerChain
ok   step 5 ConnectConsumer
long.json: passed, to step 5 of 5
ok   step 1 StartChain
piped: passed, to step 1 of 1
3 of 6 traces passed; failed: absent.json, wrong.json, slip.yaml
`,
    });
  });
}

test("traces that all pass give exit code 0", async () => {
  const stdout = await terminalWithTraces().output("devnet run short.json short.json");
  assert.match(stdout, /\n2 of 2 traces passed\n$/);
});

test("--junit has a suite for each trace, and an error for a file that is none", async () => {
  const { run, readFile } = terminalWithTraces();
  await run("devnet run slip.yaml short.json --junit report.xml");
  assert.equal(
    readFile("report.xml").replace(/ time="\d+\.\d{3}"/g, ""),
    `<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="slip.yaml" tests="1" failures="0" errors="1">
    <testcase classname="slip.yaml" name="the whole trace"><error message="unknown action &#34;OptOn&#34;">Did you mean OptIn?&#10;The fault is in slip.yaml, line 1, at [0].ActionType.</error></testcase>
  </testsuite>
  <testsuite name="short.json" tests="1" failures="0" skipped="0">
    <testcase classname="short.json" name="step 1 StartChain"></testcase>
  </testsuite>
</testsuites>
`,
  );
});

test("--keep with several traces, and no jobs at all, are refused", async () => {
  const { failure, leftovers } = terminalWithTraces();
  assert.match(await failure("devnet run short.json long.json --keep"), /^Error: --keep takes one trace, not 2\n/);
  assert.match(await failure("devnet run short.json long.json --jobs 0"), /^Error: --jobs must be at least 1\n/);
  assert.deepEqual(leftovers(), []);
});

test("a signal stops every thread, fails the traces that wait, and leaves no folder", async () => {
  const { runBinary, writeFile, cwd, leftovers } = terminalWithTraces();
  writeFile("daemon", '#!/bin/sh\n/bin/mkdir "$0.called" && kill -INT $PPID\nexit 1\n');
  chmodSync(join(cwd, "daemon"), 0o755);
  const { exitCode, stdout } = await runBinary(`devnet run ${"long.json ".repeat(9)}--binary ./daemon --jobs 2`);
  assert.match(stdout, /^FAIL long.json: interrupted\n0 of 9 traces passed/m);
  assert.deepEqual([exitCode, leftovers()], [1, []]);
});

test("a thread that dies fails the trace that it held, and the others are played", async () => {
  const { writeFile, cwd } = openTerminal();
  const script = join(cwd, "dies.cjs");
  writeFile(
    script,
    `Atomics.add(require("node:worker_threads").workerData.traceQueue.taken, 0, 1);
     require("node:fs").writeFileSync(__filename + ".took", "");
     throw new Error("out of luck");`,
  );
  const jobs = [0, 1, 2].map((index) => ({ index, source: "t", text: JSON.stringify([START]) }));
  const verdicts = [];
  await playOnThreads(jobs, { threads: 2, script }, (_, { lines }) => {
    // Holds this thread until the other has taken its trace.
    for (const deadline = Date.now() + 60_000; Date.now() < deadline && !existsSync(`${script}.took`); );
    verdicts.push(lines.at(-1));
  });
  assert.deepEqual(verdicts, ["t: passed, to step 1 of 1", "t: passed, to step 1 of 1", "FAIL t: out of luck"]);
});
