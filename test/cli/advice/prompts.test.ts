import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { keyNamed, openProvider } from "../../support/cli/advice.ts";
import { converse, DOWN, ENTER, INTERRUPT } from "../../support/cli/pseudo-terminal.ts";

const chain = await openProvider();
await chain.register();
await chain.register("--name \u001b]0;title\u0007Second");

test("the wizard asks again after a bad answer, and writes a file that the chain takes", async () => {
  const { exitCode, screen } = await converse(chain, "consumer new wizard.json --description Given", [
    ["Chain id", `muon-3${ENTER}`],
    ["Name (muon-3)", `Muon${ENTER}`],
    ["Metadata", ENTER],
    ["Spawn time", `06/01/2025${ENTER}`],
    [/Spawn time.*either\s*way\s*round/s, `2025-02-01 13:00 +01:00${ENTER}`],
    ["Unbonding period (20d)", ENTER],
    ["Limit who validates", `y${ENTER}`],
    ["Most validators", `2${ENTER}`],
    ["Most power", ENTER],
    ["Least stake", ENTER],
    ["outside the active set", `yes${ENTER}`],
    ["Allow only", ENTER],
    ["Deny", `alice${ENTER}`],
    ["Seat these first", ENTER],
  ]);
  assert.equal(exitCode, 0, screen);
  assert.doesNotMatch(screen, /✔[^\n?]*06\/01\/2025/);
  assert.match(screen, /✔ Deny these alice\s+alice is the validator/);
  const file = JSON.parse(chain.readFile("wizard.json"));
  assert.deepEqual(file.metadata, { name: "Muon", description: "Given", metadata: "{}" });
  assert.equal(file.initialization_parameters.spawn_time, "2025-02-01T12:00:00Z");
  assert.deepEqual(file.power_shaping_parameters, {
    validator_set_cap: 2,
    denylist: [(await chain.json("validator status alice")).provider_address],
    allow_inactive_vals: true,
  });
  await chain.send("provider create-consumer wizard.json --from operator");
});

test("an interrupted wizard writes nothing", async () => {
  const { exitCode } = await converse(chain, "consumer new never.json", [["Chain id", INTERRUPT]]);
  assert.notEqual(exitCode, 0);
  assert.equal(existsSync(join(chain.cwd, "never.json")), false);
});

test("missing arguments are asked for, from the chain's consumers and the keyring's keys", async () => {
  const { exitCode, raw, screen } = await converse(chain, "tx provider opt-in", [
    ["Second", DOWN],
    ["Second", ENTER],
    ["(Enter for none)", `${keyNamed("bob")}${ENTER}`],
    [await chain.addressOf("operator"), DOWN],
    ["bob", ENTER],
    ["confirm transaction", `y${ENTER}`],
  ]);
  assert.equal(exitCode, 0, screen);
  assert.ok(!raw.includes("\u001b]0;"));
  const { must_sign, key } = (await chain.json("validator status bob")).consumers[1];
  assert.deepEqual([must_sign, key], ["from launch", keyNamed("bob")]);
});

test("advice is shown before the confirmation, and Enter alone sends nothing", async () => {
  const { height } = await chain.status();
  const line = `tx provider assign-consensus-key 0 ${keyNamed("carol")} --from carol`;
  const { screen } = await converse(chain, line, [["confirm transaction", ENTER]]);
  assert.match(screen, /does not opt in.*confirm transaction.*canceled transaction/s);
  assert.equal((await chain.status()).height, height);
});

test("help fits the terminal", async () => {
  for (const line of ["--help", "tx provider --help", "tx provider create-consumer --help"]) {
    const { screen } = await converse(chain, line, []);
    assert.match(screen, /USAGE/);
    assert.doesNotMatch(screen, /.{81}/);
  }
});

test("an error breaks between words on a terminal, and stays whole for a script", async () => {
  const line = "tx provider opt-in 0 nonsense --from bob";
  const [{ screen }, whole] = [await converse(chain, line, []), await chain.failure(line)];
  assert.match(whole, /.{81}/);
  assert.doesNotMatch(screen, /.{81}/);
  assert.deepEqual(screen.split(/\s+/), whole.split(/\s+/));
});

test("off a terminal, a missing argument is gaiad's error", async () => {
  assert.match(await chain.failure("tx provider opt-out --from bob"), /^Error: accepts 1 arg\(s\), received 0\n/);
  assert.match(await chain.failure("tx provider opt-out 0"), /^Error: required flag\(s\) "from" not set\n/);
});
