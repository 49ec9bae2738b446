// What a kill in the middle of a write would leave: the folder is copied while each file is half written.
import assert from "node:assert/strict";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { type TestContext, test } from "node:test";
import { openTerminal, scratchFolder } from "../support/cli/terminal.ts";
import { openRunningHome } from "../support/devnets/running-home.ts";
import { serveDevnet } from "../support/servers/server.ts";

// So that no file is private by luck.
process.umask(0);

const SECRET_NAME = /_key\.json|validators\/.*\.json|\.info|keyhash|server\.json/;
const DRAFT_NAME = /\.\d+(\.new)?$/;

function filesIn(home: string): Map<string, string> {
  const paths = fs.readdirSync(home, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => !path.includes("level") && fs.statSync(join(home, path)).isFile());
  return new Map(files.map((path) => [path, fs.readFileSync(join(home, path), "utf8")]));
}

/** Gives how many there are. One that is half written counts too. */
function requirePrivateSecrets(home: string): number {
  const secrets = [...filesIn(home)].filter(([path, text]) => SECRET_NAME.test(path) || text.includes('"priv_key"'));
  for (const [path] of secrets) assert.equal(fs.statSync(join(home, path)).mode & 0o777, 0o600, path);
  return secrets.length;
}

/** A copy of the home from the middle of each write that the work makes. */
async function homesLeftBy(context: TestContext, home: string, work: () => Promise<unknown>): Promise<string[]> {
  const [copies, { writeFileSync }] = [[], fs];
  const halved = context.mock.method(fs, "writeFileSync", (file, contents, options) => {
    const bytes = Buffer.from(contents);
    const half = Math.floor(bytes.length / 2);
    writeFileSync(file, bytes.subarray(0, half), options);
    copies.push(join(scratchFolder(), "home"));
    fs.cpSync(home, copies.at(-1), { recursive: true, verbatimSymlinks: true });
    writeFileSync(file, bytes.subarray(half), { flag: "a" });
  });
  syncBuiltinESMExports();
  try {
    await work();
  } finally {
    halved.mock.restore();
    syncBuiltinESMExports();
  }
  assert.ok(copies.length > 0, "the work wrote a file");
  return copies;
}

const CHANGES = [
  "keys add erin",
  "keys rename bob robert -y",
  "config set client output json",
  "config set app minimum-gas-prices 1stake",
  "genesis add-genesis-account erin 5stake",
  "devnet consensus-key spare",
];

test("a kill within a write leaves each key file and config old or new, and every key usable", async (context) => {
  const { home, output } = openTerminal();
  await output("devnet init --block-time 5s --validators 2");
  const addressesIn = async (home: string) =>
    JSON.parse(await output(`keys list -o json --home ${home}`)).map(({ address }) => address);
  for (const line of CHANGES) {
    const [before, known] = [filesIn(home), await addressesIn(home)];
    const copies = await homesLeftBy(context, home, () => output(line));
    const after = filesIn(home);
    for (const copy of copies) {
      const left = filesIn(copy);
      for (const path of new Set([...before.keys(), ...left.keys()].filter((path) => !DRAFT_NAME.test(path)))) {
        assert.ok([before.get(path), after.get(path)].includes(left.get(path)), `${line}: ${path}`);
      }
      requirePrivateSecrets(copy);
      const found = await addressesIn(copy);
      for (const address of known) assert.ok(found.includes(address), `${line} lost ${address}`);
      for (const address of found) await output(`keys show ${address} --home ${copy}`);
      await output(`devnet advance --home ${copy}`);
    }
  }
});

for (const line of ["init moniker --chain-id provider", "devnet init --validators 1"]) {
  test(`after a kill within any write of \`${line}\`, --overwrite makes the home`, async (context) => {
    const { home, output } = openTerminal();
    const copies = await homesLeftBy(context, home, () => output(line));
    for (const copy of copies) {
      requirePrivateSecrets(copy);
      await output(`${line} --overwrite --home ${copy}`);
      assert.deepEqual(
        [...filesIn(copy).keys()].filter((path) => !DRAFT_NAME.test(path)),
        [...filesIn(home).keys()],
      );
    }
  });
}

test("only its owner can read a file that holds a secret", async (context) => {
  assert.ok(requirePrivateSecrets((await openRunningHome()).home) > 10);
  const served = await serveDevnet(context);
  await served.output("keys add erin --keyring-backend file", { stdin: "a passphrase\na passphrase\n" });
  assert.ok(["data/server.json", "keyring-file/keyhash"].every((path) => filesIn(served.home).has(path)));
  requirePrivateSecrets(served.home);
});
