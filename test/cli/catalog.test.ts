import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import manifest from "../../package.json" with { type: "json" };
import { projectRoot } from "../../scripts/command-files.ts";
import { loadCommand } from "../../src/cli/framework/catalog.ts";
import { flagsOf } from "../../src/cli/framework/command.ts";
import { route } from "../../src/cli/framework/route.ts";
import { splitCommandLine } from "../../src/cli/framework/split.ts";
import { catalog, openTerminal } from "../support/cli/terminal.ts";

/** The words of each `icsd` command in an example, as a shell would split them. */
function linesOf(example: string): string[][] {
  const words = example.match(/(?:"\$\([^)]*\)"|\$\([^)]*\)|'[^']*'|"[^"]*"|[^\s'"])+/g) ?? [];
  return [...words.keys()]
    .filter((index) => words[index] === "icsd")
    .map((index) => {
      const own = words.slice(index + 1);
      const end = own.findIndex((word) => /^([|<>&#]|2>)/.test(word));
      return end < 0 ? own : own.slice(0, end);
    });
}

for (const id of catalog.keys()) {
  test(`${id} has a summary, and examples that fit its arguments and flags`, async () => {
    const command = await loadCommand(catalog, id.split(":"));
    assert.ok(command?.summary);
    assert.ok(command.examples?.length > 0);
    const definitions = Object.values(command.args);
    for (const example of command.examples) {
      const text = typeof example === "string" ? example : example.command;
      const routes = await Promise.all(linesOf(text).map((line) => route(catalog, line)));
      const rest = routes.find(({ path }) => path.join(":") === id)?.rest;
      assert.ok(rest, text);
      const { positionals } = splitCommandLine(rest, flagsOf(command));
      assert.ok(positionals.length >= definitions.filter(({ required }) => required).length);
      assert.ok(positionals.length <= definitions.length || definitions.some(({ multiple }) => multiple));
    }
  });
}

test("every topic has a description", () => {
  const topics = [...catalog.keys()].flatMap((id) => [...id.matchAll(/:/g)].map(({ index }) => id.slice(0, index)));
  assert.deepEqual(
    [...new Set(topics)].filter((topic) => !(topic in manifest.oclif.topics) && !catalog.has(topic)),
    [],
  );
});

/** The commands that the texts in a file or a folder tell people to run. A value that is filled in counts as one word. */
function suggestionsIn(path: string): string[] {
  const files = path.endsWith(".ts")
    ? [""]
    : readdirSync(join(projectRoot, path), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const source = files.map((name) => readFileSync(join(projectRoot, path, name), "utf8")).join("\n");
  return source.replace(/\$\{[^}]*\}/g, "VALUE").match(/(?<=`|: )icsd [^`"\\]+/g) ?? [];
}

test("each command that advice suggests is whole: it has its arguments, and a signer if it needs one", async () => {
  const suggestions = ["src/survey", "src/cli/tx/failure.ts"].flatMap(suggestionsIn);
  assert.ok(suggestions.length > 10);
  for (const text of suggestions) {
    const { path, rest } = await route(catalog, text.split(" ").slice(1));
    const command = (await loadCommand(catalog, path)) ?? assert.fail(text);
    const { positionals, flags } = splitCommandLine(rest, flagsOf(command));
    assert.ok(positionals.length >= Object.values(command.args).filter(({ required }) => required).length, text);
    assert.ok(path[0] !== "tx" || flags.has("from"), text);
  }
});

test("help gives a duration's default as it is typed", async () => {
  const page = await openTerminal().output("query wait-tx --help");
  assert.match(page, /--timeout=<value> +\[default: 15s\]/);
  assert.match(page, /--node-timeout=<value> +\[default: 30s, /);
});
