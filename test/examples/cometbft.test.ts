import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { unlessCometBft } from "../support/servers/comet-nodes.ts";
import { eventually, somePorts, stop } from "../support/servers/processes.ts";

test("the example's four nodes take a transaction", { skip: unlessCometBft }, async (t) => {
  const env = { ...process.env, BASE_PORT: String(somePorts()) };
  const script = spawn("bash", [join(projectRoot, "examples/cometbft.sh")], { env });
  t.after(() => stop(script));
  let printed = "";
  for (const stream of [script.stdout, script.stderr]) stream.on("data", (text) => (printed += text));
  await eventually("the nodes", () => printed.includes("Ctrl-C") || script.exitCode !== null);
  const [, url] = /ICSD_NODE=(.*)/.exec(printed) ?? assert.fail(printed);

  const { json, output, createConsumer } = await openDevnetTerminal();
  await output(`config set client node ${url}`);
  await createConsumer("2200-01-01T00:00:00Z");
  assert.equal((await json("query provider list-consumer-chains")).chains.length, 1);
});
