import assert from "node:assert/strict";
import { chmodSync, existsSync, linkSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { armorPrivateKey } from "../../src/client/keyring/armor.ts";
import { newMnemonic } from "../../src/client/keyring/mnemonic.ts";
import { sealItem } from "../../src/client/keyring/sealed-item.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { removePath, writeAtomically } from "../../src/home/files.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { openRunningHome } from "../support/devnets/running-home.ts";

const secret = Buffer.from(sha256("secret"));
const mnemonic = await newMnemonic(secret);
const KEY = "config/priv_validator_key.json";
const keyFile = JSON.stringify({ priv_key: { type: "tendermint/PrivKeySecp256k1", value: secret.toString("base64") } });

const FORMS = {
  keyFile,
  inUtf16: Buffer.from(`\ufeff${keyFile}`, "utf16le"),
  item: sealItem("a.info", secret, "test"),
  keyhash: `$2a$10$${"a".repeat(53)}`,
  armor: await armorPrivateKey(secret, "password"),
  mnemonic: `**Important** write this down.\r\n\r\n${mnemonic}\r\n`,
  numbered: mnemonic.replace(/\w+/g, (word, at) => `${at}. ${word}\n`),
  added: JSON.stringify({ name: "a", mnemonic }),
  base64: `${secret.toString("base64")}\n`,
  hex: secret.toString("hex"),
  raw: secret,
};

for (const [form, contents] of Object.entries(FORMS)) {
  test(`a key is neither replaced nor removed, by any of its names: ${form}`, () => {
    const { cwd, writeFile } = openTerminal();
    const [file, soft, hard] = ["in/file", "soft", "hard"].map((name) => join(cwd, name));
    writeFile(file, contents);
    symlinkSync(file, soft);
    linkSync(file, hard);
    for (const path of [file, soft, hard]) assert.throws(() => writeAtomically(path, "new"), /holds a private key/);
    assert.throws(() => removePath(join(cwd, "in")), /holds a private key/);
    assert.deepEqual(readFileSync(file), Buffer.from(contents));
  });
}

test("a file that only quotes words, or that keeps its key, is replaced", async () => {
  const { cwd, writeFile, readFile, output } = openTerminal();
  writeFile("tx.json", JSON.stringify({ memo: mnemonic, note: keyFile }));
  writeAtomically(join(cwd, "tx.json"), "new");
  writeFile("home/config/client.toml", `# ${mnemonic}\noutput = "text"\n`);
  await output("config set client output json");
  assert.deepEqual(
    [readFile("tx.json"), readFile("home/config/client.toml")],
    ["new", `# ${mnemonic}\noutput = "json"\n`],
  );
});

test("no output flag replaces a key or a read-only file", async () => {
  const { cwd, writeFile, readFile, output, failure } = await openDevnetTerminal();
  writeFile("tx.json", await output("tx provider opt-out 0 --from alice --generate-only"));
  writeFile("key", keyFile);
  writeFile("locked", "old");
  chmodSync(join(cwd, "locked"), 0o444);
  for (const line of [
    "export --output-document",
    "tx sign tx.json --from alice --output-document",
    "consumer new --consumer-chain-id pion-1 --overwrite",
  ]) {
    assert.match(await failure(`${line} key`), /key holds a private key/);
    assert.match(await failure(`${line} locked`), /The file is read-only/);
  }
  assert.deepEqual([readFile("key"), readFile("locked")], [keyFile, "old"]);
});

test("init --recover keeps the old key, says where, and does not write through a link", async () => {
  for (const isLinked of [false, true]) {
    const { cwd, home, run, readFile, writeFile } = openTerminal();
    await run("init node");
    const old = readFile(`home/${KEY}`);
    writeFile("vault", old);
    if (isLinked) {
      renameSync(join(home, KEY), join(cwd, "vault"));
      symlinkSync(join(cwd, "vault"), join(home, KEY));
    }
    const { stderr } = await run("init node --overwrite --recover", { stdin: `${mnemonic}\n` });
    assert.deepEqual([readFile(/is kept as (.*)/.exec(stderr)[1]), readFile("vault")], [old, old]);
    assert.notEqual(readFile(`home/${KEY}`), old);
  }
});

test("a read-only key stops devnet init before the chain is given up", async () => {
  const { home, output, failure, writeFile } = await openDevnetTerminal();
  await output("devnet advance");
  writeFile("home/config/validators/validator5.json", keyFile);
  chmodSync(join(home, "config/validators/validator5.json"), 0o400);
  assert.match(await failure("devnet init --overwrite --validators 5"), /The file is read-only/);
  assert.equal(existsSync(join(home, "data/icsd")), true);
});

for (const line of ["devnet reset", "comet unsafe-reset-all", "devnet init --overwrite"]) {
  test(`${line} keeps the keys that were added on a consumer's home, and only those`, async () => {
    const { home, run, output } = await openRunningHome();
    const asFile = ["--keyring-backend file", { stdin: "password\npassword\n" }] as const;
    const added = JSON.parse(await output(`keys add mine -o json --home ${home}/consumers/0 ${asFile[0]}`, asFile[1]));
    const [, kept] = /are kept in (.*)/.exec((await run(line)).stderr);
    assert.equal(await output(`keys show mine -p --keyring-dir ${kept} ${asFile[0]}`, asFile[1]), `${added.pubkey}\n`);
    assert.deepEqual([readdirSync(kept), readdirSync(join(home, "data/chains"))], [["keyring-file"], []]);
  });
}

for (const moved of ["data", "config", ""]) {
  test(`consumers keep their keys when ${moved || "the home"} is moved behind a link`, async () => {
    const { cwd, home, output, status, writeFile } = await openRunningHome();
    writeFile("far/away/.keep", "");
    renameSync(join(home, moved), join(cwd, "far/away/disk"));
    symlinkSync(join(cwd, "far/away/disk"), join(home, moved));
    assert.match(await output(`keys list -n --home ${home}/consumers/0`), /alice/);
    await output(`devnet down bob --home ${home}/consumers/0`);
    const [{ validators }] = (await status()).chains;
    assert.deepEqual(
      validators.map(({ has_key, down }) => [has_key, down]),
      [
        [true, false],
        [true, true],
      ],
    );
    assert.ok(existsSync(join(home, "consumers/0/keyring-test/alice.info")), "other programs find the keys too");
    await output("devnet reset");
    assert.equal(existsSync(join(home, "kept-keys")), false);
  });
}
