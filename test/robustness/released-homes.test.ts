import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { payment } from "../support/devnets/running-home.ts";

const folder = join(projectRoot, "test/fixtures/homes");
const versions = readdirSync(folder).flatMap((name) => /^(.*)\.tar\.gz$/.exec(name)?.[1] ?? []);
assert.ok(versions.length > 0);

function unpacked(version: string) {
  const terminal = openTerminal();
  execFileSync("tar", ["-xzf", join(folder, `${version}.tar.gz`), "-C", terminal.cwd]);
  return terminal;
}

/** A later release may print more fields, and so only those that were printed before are compared. */
function narrowed(actual, expected) {
  if (typeof expected !== "object" || expected === null || typeof actual !== "object" || actual === null) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => narrowed(item, expected[index]));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, narrowed(actual[key], expected[key])]));
}

for (const version of versions) {
  test(`the home that ${version} wrote opens, answers as it did, and carries on`, async () => {
    const { home, output } = unpacked(version);
    const json = async (line: string) => JSON.parse(await output(`${line} -o json`));
    await output("devnet check");
    for (const [line, expected] of Object.entries(JSON.parse(readFileSync(join(folder, `${version}.json`), "utf8")))) {
      assert.deepEqual(narrowed(await json(line), expected), expected, line);
    }
    assert.match(await output("keys list --keyring-backend file", { stdin: "a fixture's passphrase\n" }), /frank/);

    const signers = async () => (await json("devnet status")).chains[0].validators.map(({ name }) => name).sort();
    await output("devnet advance --blocks 3");
    assert.deepEqual(await signers(), ["alice", "bob", "carol"], "the packet that was in flight arrives");
    await output("devnet revert mark");
    assert.deepEqual(await signers(), ["alice", "bob"]);
    for (const chain of [undefined, home]) await output(`tx ${payment("bob", 1, chain)} --wait -y`);
    await output("devnet check");
  });
}

test("a home of a newer format is refused, untouched", async () => {
  const { home, writeFile, failure } = unpacked(versions[0]);
  writeFile("home/data/icsd/FORMAT", "999\n");
  const contents = () =>
    readdirSync(home, { recursive: true, encoding: "utf8" })
      .map((name) => join(home, name))
      .map((path) => [path, statSync(path).isFile() && readFileSync(path, "base64")]);
  const before = contents();
  for (const line of ["devnet status", "devnet reset", "devnet revert mark", `tx ${payment("bob", 1)} -y`]) {
    assert.match(await failure(line), /^Error: the store in .* has format 999, and this icsd reads format \d+\n/, line);
  }
  assert.deepEqual(contents(), before);
});
