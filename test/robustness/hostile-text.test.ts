import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { parse } from "yaml";
import { runProgram } from "../../src/cli/program.ts";
import { catalog } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";

/** Each tries to end its place, and to start something of its own. They are short, since a name has 50 bytes. */
const NAME = "\x1b[2J\u202e\x9b\r\nforged: 1\n$(x)`x`]]></a>\x07";
const CHAIN_ID = "x\x1b]0;t\x07\nforged: 2";
const DESCRIPTION = "'\"\\\0\u2028\u0085\n---\n- &a [*a]\nforged: 3\n\t# <![CDATA[ \ufeff ";

const { cwd, home, run, output, json, send, createConsumer, readFile, writeFile } = await openDevnetTerminal();
await createConsumer("2025-01-02T00:00:00Z");
const file = JSON.parse(readFile("consumer.json"));
const metadata = { name: NAME, description: DESCRIPTION, metadata: NAME };
const initialization_parameters = { ...file.initialization_parameters, initial_height: { revision_height: 1 } };
writeFile("hostile.json", JSON.stringify({ chain_id: CHAIN_ID, metadata, initialization_parameters }));
const creation = await send("provider create-consumer hostile.json --from operator");

function assertHarmless(text: string, line: string): void {
  assert.doesNotMatch(text, /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/u, line);
  assert.doesNotMatch(text, /^forged/m, line);
}

/** All that a command shows on a terminal. */
async function shown(line: string): Promise<string> {
  let screen = "";
  const write = (text: string) => (screen += text);
  await runProgram(catalog, line.split(" "), {
    ...{ stdin: Readable.from([]), stdout: { write, isTTY: true }, stderr: { write }, env: { ICSD_HOME: home }, cwd },
    ...{ outputsAreMerged: () => false, untilInterrupted: () => new Promise(() => {}) },
  });
  return screen;
}

test("YAML and JSON give a stranger's text back exactly, as text", async () => {
  for (const line of ["query provider consumer-chain 1", `query tx ${creation.txhash}`]) {
    assert.deepEqual(parse(await output(line)), await json(line), line);
    assert.deepEqual(parse(await shown(line)), JSON.parse(await shown(`${line} -o json`)), line);
    assertHarmless((await shown(line)) + (await shown(`${line} -o json`)), line);
  }
  assert.deepEqual((await json("query provider consumer-chain 1")).metadata, metadata);
});

test("no table, report, advice or error lets it drive the terminal or forge a line", async () => {
  const [name, chainId] = [/\\u001b\[2J/, /x\\u001b\]0;t/];
  /** Each line, with the text that it must show, where it shows any. */
  const lines = [
    ["consumer check hostile.json"],
    ["tx provider create-consumer hostile.json --from operator --dry-run"],
    [["tx", "staking", "edit-validator", "--new-moniker", NAME, "--from", "bob", "-y"]],
    ["tx provider opt-in 1 --from alice -y"],
    ["tx provider opt-in 1 --from bob -y"],
    ["devnet advance --to spawn", chainId],
    ["tx provider remove-consumer 1 --from alice -y"],
    ["tx provider opt-in nothing --from alice -y"],
    ["devnet start-consumer 1", chainId],
    ["devnet start-consumer 1", chainId],
    ["devnet down nobody", name],
    ["devnet down bob --consumer 1", name],
    ["devnet up bob --consumer 1", name],
    ["devnet advance --blocks 2"],
    ["devnet status", name],
    ["devnet check", chainId],
    ["consumer status 1", name],
    ["validator status alice", chainId],
  ];
  for (const [line, expected] of lines) {
    const { stdout, stderr } = await run(line);
    assertHarmless(stdout + stderr, String(line));
    if (expected) assert.match(stdout + stderr, expected, String(line));
  }
});

test("a node's log shows it on one line", async () => {
  const line = "start --rpc.laddr tcp://127.0.0.1:0 --grpc.address 127.0.0.1:0";
  const { stderr } = await run(line, { interrupted: Promise.resolve() });
  assertHarmless(stderr, line);
  assert.match(stderr, /^Serving RPC of x\\u001b.*forged: 2 on /m);
});

test("completion offers nothing that a chain holds", async () => {
  for (const line of ["tx provider opt-in ", "query provider consumer-chain x", "consumer status "]) {
    assert.equal(await output(`__complete ${line}`), "");
  }
});

test("a JUnit report holds it as character data", async () => {
  const delegation = { Chain: "provi", From: "alice", To: "alice", Amount: 10 ** 15 };
  const steps = [
    {
      ActionType: "StartChain",
      Action: { Chain: "provi", Validators: [{ Id: "alice", Allocation: 1e9, Stake: 1e8 }] },
    },
    { ActionType: "DelegateTokens", Action: { ...delegation, ExpectError: true, ExpectedError: NAME + DESCRIPTION } },
  ];
  writeFile("trace.json", JSON.stringify(steps));
  assertHarmless(await shown("devnet run trace.json --junit report.xml"), "devnet run");
  const report = readFile("report.xml");
  assertHarmless(report, "the report");
  assert.match(report, /forged/);
  const attribute = /(?: \w+="[^"<]*")*/.source;
  const leftOver = report.replace(new RegExp(`<[/?]?\\w+${attribute}[/?]?>|&#\\d+;`, "g"), "");
  assert.doesNotMatch(leftOver, /[<>&"']/, "nothing outside a whole tag or a character reference is markup");
  const tags = new Set(report.match(/(?<=<\/?)[^\s>/]+/g));
  assert.deepEqual([...tags], ["?xml", "testsuites", "testsuite", "testcase", "failure"]);
});
