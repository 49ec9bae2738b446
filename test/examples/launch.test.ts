import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import { projectRoot } from "../../scripts/command-files.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { startGoNode } from "../support/servers/go-node.ts";

async function launchTwice({ cwd, output, readFile }, variables: Record<string, string>) {
  const script = [join(projectRoot, "examples/launch.sh"), cwd];
  const launch = async () =>
    (await promisify(execFile)("bash", script, { env: { ...process.env, ...variables } })).stdout;
  const json = async (line) => JSON.parse(await output(`${line} -o json`));
  assert.match(await launch(), /^Sent .*^Consumer 0 \(pion-1\) is launched/ms);
  assert.doesNotMatch(await launch(), /^Sent /m);
  assert.equal((await json("query provider list-consumer-chains")).chains.length, 1);
  const { validators } = await json("query provider consumer-validators 0");
  const keyOf = (name) => JSON.parse(readFile(`${name}-node/config/priv_validator_key.json`)).pub_key.value;
  assert.deepEqual(
    validators.map(({ consumer_key }) => consumer_key.ed25519).sort(),
    variables.VALIDATORS.split(" ").map(keyOf).sort(),
  );
}

test("launch.sh runs twice on a devnet", () => launchTwice(openTerminal(), { VALIDATORS: "alice bob" }));

for (const [variable, flags] of [
  ["GAIAD", "--as gaiad"],
  ["PD", ""],
]) {
  const daemon = process.env[variable];
  test(`launch.sh runs twice against ${variable}`, { skip: !daemon && `${variable} names no daemon` }, async (t) =>
    launchTwice(await startGoNode(t, daemon, flags), { VALIDATORS: "alice", SPAWN_IN: "5s" }),
  );
}
