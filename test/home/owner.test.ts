import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openTerminal } from "../support/cli/terminal.ts";
import { GOVERNANCE, openDevnetTerminal } from "../support/devnets/devnet.ts";

const SIGNED = '{"height":"123456","round":0,"step":3}';

for (const trace of ["application.db/CURRENT", "blockstore.db/CURRENT", "priv_validator_state.json"]) {
  test(`a home from icsd init is the daemon's once it has data/${trace}`, async () => {
    const { output, failure, writeFile, readFile } = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
    await output("init node");
    await output("keys add val");
    writeFile(`home/data/${trace}`, SIGNED);
    const files = () =>
      ["config/priv_validator_key.json", "config/genesis.json", `data/${trace}`].map((path) =>
        readFile(`home/${path}`),
      );
    const before = files();
    for (const line of [
      "comet unsafe-reset-all",
      "init node --overwrite --recover",
      "devnet init --overwrite",
      "devnet reset",
      "genesis add-genesis-account val 5stake",
      "export",
    ]) {
      assert.match(await failure(line), /holds a chain that gaiad keeps/, line);
    }
    for (const line of [`tx bank send val ${GOVERNANCE} 5stake -y`, "query provider params"]) {
      assert.match(await failure(line), /no node is set.*\n {2}Another daemon has run/, line);
    }
    await output("comet show-validator");
    assert.deepEqual(files(), before);
  });
}

test("no devnet takes the key of a node that has signed, by its path or by a link", async () => {
  const { cwd, home, output, failure, writeFile } = await openDevnetTerminal();
  const key = join(cwd, "node/config/priv_validator_key.json");
  await output("init node --home node");
  writeFile("node/data/priv_validator_state.json", SIGNED);
  symlinkSync(key, join(cwd, "link"));
  for (const line of [`consensus-key --file ${key}`, "consensus-key --file link", "start-consumer 0 --key bob=link"]) {
    assert.match(await failure(`devnet ${line}`), /is the key of a node that has signed blocks/);
  }
  await output("devnet advance");
  symlinkSync(key, join(home, "config/validators/real.json"));
  assert.match(await failure("devnet double-sign bob"), /is the key of a node that has signed blocks/);
  assert.match(await failure("export --output-document node/data/priv_validator_state.json"), /signing state/);
});
