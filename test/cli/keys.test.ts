import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { openTerminal, type TestTerminal } from "../support/cli/terminal.ts";

const mnemonic =
  "industry what pepper prison wedding please organ usage become gasp draft shrimp labor cool broken coil ridge useless almost extra ignore juice amount assist";
const alice = "cosmos15hvp4kmtx0gwkrlswujpgu267qdytx9jpy6hz4";
const publicKey = (key: string) => `{"@type":"/cosmos.crypto.secp256k1.PubKey","key":"${key}"}`;
const alicePublicKey = publicKey("AwooEf/ilyGdeoJ2togC3l3epka35ssh03n6pd1PUdxK");

async function withAlice(): Promise<TestTerminal> {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "test" });
  await terminal.output("keys add alice --recover", { stdin: mnemonic });
  return terminal;
}

const addressOf = async (terminal: TestTerminal, name: string) =>
  (await terminal.output(`keys show ${name} -a`)).trim();

test("a recovered key is shown as gaiad shows it, by name or by any form of its address", async () => {
  const terminal = await withAlice();
  const operator = "cosmosvaloper15hvp4kmtx0gwkrlswujpgu267qdytx9jyswzwx";
  const shown = `- address: ${alice}\n  name: alice\n  pubkey: '${alicePublicKey}'\n  type: local\n\n`;
  for (const reference of ["alice", alice, operator])
    assert.equal(await terminal.output(`keys show ${reference}`), shown);
  assert.equal(await terminal.output("keys show alice --bech val -a"), `${operator}\n`);
});

test("the derivation flags choose the path", async () => {
  const terminal = await withAlice();
  const derive = async (flags: string) =>
    JSON.parse(await terminal.output(`keys add x --recover --dry-run -o json ${flags}`, { stdin: mnemonic })).address;
  assert.equal(await derive("--index 1"), "cosmos1sysqhj46hk35epwg2ll99a8cwz2xk53szgjrg7");
  assert.equal(await derive("--account 2 --coin-type 529"), "cosmos1hwrq80h9hawlhy4fem5w5ps67dpgtel8748kl8");
  assert.equal(await derive("--hd-path m/44'/118'/0'/0/0"), alice);
  assert.equal(await terminal.output("keys list -n"), "alice\n");
});

test("a mnemonic and its passphrase may be piped from a UTF-16 file, in either byte order", async () => {
  const terminal = await withAlice();
  const derive = (stdin) => terminal.output("keys add x --interactive --dry-run -o json", { stdin });
  const lines = `${mnemonic}\r\nsésame\r\nsésame\r\n`;
  const expected = await derive(lines);
  assert.notEqual(JSON.parse(expected).address, alice);
  const littleEndian = Buffer.from(`\ufeff${lines}`, "utf16le");
  for (const bytes of [littleEndian, Buffer.from(littleEndian).swap16()]) assert.equal(await derive(bytes), expected);
});

test("a new key's mnemonic is the last line of stderr, and recovers the key", async () => {
  const terminal = await withAlice();
  const { stdout, stderr } = await terminal.run("keys add erin");
  const words = stderr.trim().split("\n").at(-1);
  assert.equal(await terminal.output("keys add erin --recover --dry-run", { stdin: words }), stdout);
});

test("a multisig key's members are sorted by address", async () => {
  const terminal = await withAlice();
  await terminal.output(`keys add bob --pubkey ${publicKey("AoHOEdCMNlz5nJ0ygtoanyTfF9/yhPpXg7UQsnHoMnb/")}`);
  await terminal.output("keys add carol --pubkey-base64 A4rUvoUsEmTKXkGijUBEsKAEtt+/d1qeH6MSuiTp9VJH");
  await terminal.output("keys add team --multisig alice,bob,carol --multisig-threshold 2");
  const team = "cosmos1hhdeef0a2lt49vuarm2ue4s9fqqj8vhv52t9y7";
  assert.equal(await addressOf(terminal, "team"), team);
  assert.equal(await addressOf(terminal, "carol bob alice --multisig-threshold 2"), team);
});

test("a key is replaced only after a yes, and only by a sound one", async () => {
  const terminal = await withAlice();
  assert.equal(await terminal.failure("keys add alice", { stdin: "n\n" }), "Error: aborted\n");
  assert.equal(
    await terminal.failure("keys add alice --recover", { stdin: `y\n${mnemonic.replace("pepper", "peper")}\n` }),
    "Error: invalid mnemonic\n  Word 3 is not in BIP 39's English list.\n",
  );
  assert.equal(await addressOf(terminal, alice), alice);
  await terminal.output("keys add alice", { stdin: "y\n" });
  assert.match(await terminal.failure(`keys show ${alice}`), /key not found/);
  assert.equal(readdirSync(join(terminal.home, "keyring-test")).length, 2);
});

test("a refusal names its cause", async () => {
  const terminal = await withAlice();
  const cases: [line: string, text: string, stdin?: string][] = [
    ["add twin --recover", "duplicated address created", mnemonic],
    ["add x --recover", "Invalid byte at position 32", mnemonic.replace("assist", "amount")],
    ["add x --recover", "EOF"],
    ["add x --algo ed25519", "ed25519: unsupported signing algo"],
    ["add x --hd-path 44", "path '44' doesn't contain '/' separators"],
    ["add x --multisig alice --multisig-threshold 2", "threshold k of n multisignature: 1 < 2"],
    [`add x --pubkey ${publicKey("AAAA")}`, "length of pubkey is incorrect"],
    ["import-hex alice 11", "alice: cannot overwrite key"],
    ["import-hex x 00", "not a secp256k1 private key: it is zero or too large"],
    ["export alice", "password must be at least 8 characters", "short"],
    ["export alice --unsafe", "the flags unsafe and unarmored-hex must be used together"],
    ["rename alice alice -y", "rename failed, alice: key already exists"],
    ["show alice -a -o json", "cannot use --output with --address or --pubkey"],
    ["list --keyring-backend pass", "pass: unknown keyring backend"],
    ["parse xyz", "couldn't find valid bech32 nor hex data"],
  ];
  for (const [line, text, stdin] of cases) {
    assert.equal((await terminal.failure(`keys ${line}`, { stdin })).split("\n")[0], `Error: ${text}`);
  }
  assert.equal(await terminal.output("keys list -n"), "alice\n");
});

test("a missing key's error says where it was looked for", async () => {
  const terminal = await withAlice();
  assert.equal(
    await terminal.failure("keys delete bob"),
    `Error: bob.info: key not found
  Looked in the test keyring in ${terminal.home}/keyring-test, which holds alice.
  Check --home and --keyring-backend, or add the key with \`icsd keys add\`.\n`,
  );
});

test("a name stays inside the keyring, and a renamed key keeps its address", async () => {
  const terminal = await withAlice();
  await terminal.output("keys rename alice ../100%2F -y");
  assert.deepEqual(readdirSync(terminal.home), ["keyring-test"]);
  assert.equal(JSON.parse(await terminal.output(`keys show ${alice} -o json`)).name, "../100%2F");
  await terminal.output("keys delete ../100%2F", { stdin: "y\n" });
  assert.deepEqual(readdirSync(join(terminal.home, "keyring-test")), []);
});

test("a damaged key file is named, and hides no other key", async () => {
  const terminal = await withAlice();
  terminal.writeFile("home/keyring-test/bob.info", terminal.readFile("home/keyring-test/alice.info").slice(0, -9));
  assert.match(await terminal.failure("keys show bob"), /^Error: cannot decrypt .*bob\.info\n/);
  const { stdout, stderr } = await terminal.run("keys list -n");
  assert.equal(stdout, "alice\n");
  assert.match(stderr, /^Left out bob: cannot decrypt/);
});

test("the file backend takes a new passphrase twice, allows three tries, and keeps its files private", async () => {
  const terminal = openTerminal({ ICSD_KEYRING_BACKEND: "file" });
  await terminal.output("keys add alice --recover", { stdin: `${mnemonic}\npassword1\npassword1\n` });
  assert.deepEqual(await terminal.run("keys show alice -a", { stdin: "short\npassword2\npassword1\n" }), {
    exitCode: 0,
    stdout: `${alice}\n`,
    stderr: "password must be at least 8 characters\nincorrect passphrase\n",
  });
  assert.match(await terminal.failure("keys list"), /^Error: too many failed passphrase attempts$/m);
  const folder = join(terminal.home, "keyring-file");
  assert.deepEqual(
    readdirSync(folder).map((file) => statSync(join(folder, file)).mode & 0o777),
    [0o600, 0o600, 0o600],
  );
});

test("an exported key is imported with its passphrase only, whatever its line endings", async () => {
  const terminal = await withAlice();
  terminal.writeFile(
    "key",
    (await terminal.output("keys export alice", { stdin: "password1" })).replaceAll("\n", "\r\n"),
  );
  assert.match(
    await terminal.failure("keys import copy key", { stdin: "password2" }),
    /^Error: failed to decrypt private key: invalid account password\n/,
  );
  await terminal.output("keys import copy key", { stdin: "password1" });
  assert.equal(await addressOf(terminal, "copy"), alice);
});

test("an export in the older bcrypt form is imported", async () => {
  const terminal = await withAlice();
  terminal.writeFile(
    "key",
    `-----BEGIN TENDERMINT PRIVATE KEY-----
kdf: bcrypt
salt: 07070707070707070707070707070707

CQkJCQkJCQkJCQkJCQkJCQkJCQkJCQkJ7iCUtfFaJVZQ2TRlVr92Wt14B9nhfvlS
5XUhaaqmgxTdpGWlG0KuS4qvlOY5dsCSnMdIo8g=
-----END TENDERMINT PRIVATE KEY-----`,
  );
  await terminal.output("keys import old key", { stdin: "password1" });
  assert.equal(await terminal.output("keys export old --unsafe --unarmored-hex -y"), `${"11".repeat(32)}\n`);
});

const realKeyrings = join(projectRoot, "../shared/real-files/keyrings");

test("gaiad's own keyrings and export are read", { skip: !existsSync(realKeyrings) }, async () => {
  const terminal = openTerminal();
  for (const folder of [realKeyrings, join(realKeyrings, "os-headless")])
    cpSync(folder, terminal.home, { recursive: true });
  await terminal.output("keys import copy home/alice.armor --keyring-backend test", { stdin: "password1\n" });
  for (const [name, backend] of [
    ["alice", "test"],
    ["alice", "file"],
    ["alice", "os"],
    ["copy", "test"],
  ]) {
    const shown = await terminal.output(`keys show ${name} -a --keyring-backend ${backend}`, { stdin: "password1\n" });
    assert.equal(shown, `${alice}\n`);
  }
});

test("the reference reads icsd's keyrings and export", { skip: !process.env.PD }, async () => {
  const terminal = await withAlice();
  const reference = (line: string) =>
    execFileSync(process.env.PD ?? "", [...line.split(" "), "--home", terminal.home], {
      cwd: terminal.cwd,
      input: "password1\n",
      stdio: "pipe",
    }).toString();
  for (const backend of ["file", "os"]) {
    await terminal.output(`keys add alice --recover --keyring-backend ${backend}`, {
      stdin: `${mnemonic}\npassword1\npassword1\n`,
    });
  }
  for (const backend of ["test", "file", "os"]) {
    assert.equal(reference(`keys show ${alice} -a --keyring-backend ${backend}`), `${alice}\n`);
  }
  terminal.writeFile("key", await terminal.output("keys export alice", { stdin: "password1" }));
  reference("keys import copy key --keyring-backend test");
  assert.equal(await addressOf(terminal, "copy"), alice);
});
