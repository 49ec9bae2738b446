import assert from "node:assert/strict";
import { test } from "node:test";
import type { Catalog } from "../../src/cli/framework/catalog.ts";
import { Args, Command, type CommandClass, Flags } from "../../src/cli/framework/command.ts";
import { nodeFlag, outputFlag } from "../../src/cli/framework/common-flags.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { openTerminal } from "../support/cli/terminal.ts";

class Echo extends Command {
  static override summary = "Print what was read";
  static override examples = ["icsd query echo one"];
  static override aliases = ["query:repeat"];
  static override args = { first: Args.string({ required: true }), secondWord: Args.string() };
  static override flags = {
    yes: Flags.boolean({ char: "y" }),
    height: Flags.int64({ default: 0n }),
    names: Flags.list({ description: "Some names" }),
    page: Flags.uint32({ exclusive: ["height"] }),
    ...outputFlag,
    ...nodeFlag,
  };

  async run() {
    const { args, flags } = await this.parse(Echo);
    this.io.print(JSON.stringify({ ...args, ...flags, height: String(flags.height) }));
  }
}

class Fail extends Command {
  async run() {
    await this.parse(Fail);
    this.context.defer(() => this.io.print("closed last"));
    this.context.defer(() => this.io.print("closed first"));
    this.io.advise("some advice", ["and a step"]);
    throw new ExplainedError("no such \x1b[2Jthing", ["Try another."]);
  }
}

const commands: Record<string, CommandClass> = { "query:echo": Echo, fail: Fail };
const catalog: Catalog = new Map(
  Object.entries(commands).map(([id, command]) => [id, async () => ({ default: command })]),
);
const terminal = openTerminal({}, catalog);
const read = async (line: string, env = {}, from = terminal) => JSON.parse(await from.output(line, { env }));
const firstError = async (line: string) => (await terminal.failure(line)).split("\n")[0];

test("flags may stand anywhere, in every spelling", async () => {
  const expected = await read("query echo a --output json --yes");
  assert.deepEqual([expected.first, expected.output, expected.yes], ["a", "json", true]);
  for (const line of [
    "-o json query echo -y a",
    "q -ojson repeat a --yes=true",
    "--output=json q echo --yes=false -y a",
    "q echo a -yojson",
    "q echo -o=text -y -o json -- a",
  ]) {
    assert.deepEqual(await read(line), expected, line);
  }
});

test("a flag's value is never taken for a command word or another flag", async () => {
  assert.equal((await read("--node query query echo a")).node, "query");
  assert.equal((await read("--trace query echo a --height -5")).height, "-5");
  assert.equal((await read("query echo -- --yes")).first, "--yes");
});

test("numbers are exact Go literals, and lists gather", async () => {
  assert.equal((await read("q echo a --height 9223372036854775807")).height, "9223372036854775807");
  assert.equal((await read("q echo a --height 010")).height, "8");
  assert.deepEqual((await read("q echo a --names b,c --names d")).names, ["b", "c", "d"]);
});

test("a common flag comes from the line, its variable, client.toml or its default, in that order", async () => {
  const configured = openTerminal({}, catalog);
  assert.equal((await read("q echo a", {}, configured)).node, "");
  configured.writeFile("home/config/client.toml", 'node = "from-file"\nheight = 4');
  const fromFile = await read("q echo a", {}, configured);
  assert.deepEqual([fromFile.node, fromFile.height], ["from-file", "0"]);
  assert.equal((await read("q echo a", { ICSD_NODE: "from-variable" }, configured)).node, "from-variable");
  assert.equal((await read("q echo a", { ICSD_NODE: "" }, configured)).node, "");
  assert.equal((await read("q echo a --node typed", { ICSD_NODE: "from-variable" }, configured)).node, "typed");
});

test("a bad line gets gaiad's text", async () => {
  const cases = {
    "q echo": "accepts between 1 and 2 arg(s), received 0",
    "fail now": 'unknown command "now" for "icsd fail"',
    "q echo a -z": "unknown shorthand flag: 'z' in -z",
    "q echo a -o": "flag needs an argument: 'o' in -o",
    "q echo a --node": "flag needs an argument: --node",
    "q echo a ---x": "bad flag syntax: ---x",
    "q echo a --yes=no": 'invalid argument "no" for "-y, --yes" flag: strconv.ParseBool: parsing "no": invalid syntax',
    "q echo a --page -1": 'invalid argument "-1" for "--page" flag: strconv.ParseUint: parsing "-1": invalid syntax',
    "q echo a --page 4294967296":
      'invalid argument "4294967296" for "--page" flag: strconv.ParseUint: parsing "4294967296": value out of range',
    "q echo a --page 1 --height 1":
      "if any flags in the group [page height] are set none of the others can be; [height page] were all set",
  };
  for (const [line, text] of Object.entries(cases)) assert.equal(await firstError(line), `Error: ${text}`);
});

test("a mistyped command or flag is answered with the nearest", async () => {
  assert.equal(
    await terminal.failure("q ecoh"),
    'Error: unknown command "ecoh" for "query"\n  Did you mean `icsd query echo`?\n  `icsd query --help` lists the commands.\n',
  );
  assert.equal(
    await terminal.failure("q echo a --hieght 1"),
    "Error: unknown flag: --hieght\n  Did you mean --height?\n  Usage: icsd query echo FIRST [SECOND-WORD] [flags]\n  Example: icsd query echo one\n",
  );
});

test("an error comes with its hints, no stack and no raw control character, after everything is closed", async () => {
  assert.deepEqual(await terminal.run("fail"), {
    exitCode: 1,
    stdout: "closed first\nclosed last\n",
    stderr: "some advice\n  and a step\nError: no such \\u001b[2Jthing\n  Try another.\n",
  });
  assert.match(await terminal.failure("fail --trace"), /^\s+at .*command-line\.test\.ts/m);
});

test("--quiet drops advice and never an error", async () => {
  assert.match(await terminal.failure("fail --quiet"), /^Error: /);
  assert.match(await terminal.failure("fail", { env: { ICSD_QUIET: "1" } }), /^Error: /);
});

test("a broken client.toml is named, with the line", async () => {
  const broken = openTerminal({}, catalog);
  broken.writeFile("home/config/client.toml", 'output = "text"\nnode = tcp://localhost');
  assert.match(
    await broken.failure("q echo a"),
    /^Error: couldn't read .*client\.toml: .*\n {2}Correct line 2, column 8\.\n$/,
  );
});

test("help is there for the program, a topic and a command", async () => {
  assert.match(await terminal.output([]), /query +Read a chain's state/);
  assert.match(await terminal.output("q"), /echo +Print what was read/);
  assert.match(await terminal.output("q echo -h"), /^Print what was read\n[\s\S]*\$ icsd query echo one\n$/);
  assert.equal(await terminal.output("help q echo"), await terminal.output("--help q echo"));
});
