import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SURFACE_FILE, surfaceLines } from "../support/cli/surface.ts";

function itemsOf(line: string): string[] {
  const [heading, words = ""] = line.split(/:(?: |$)/);
  return [heading, ...words.split(" ").flatMap((word) => (word ? `${heading} ${word}` : []))];
}

test("no command, flag, route or export has been removed", async () => {
  const promised = readFileSync(SURFACE_FILE, "utf8").trim().split("\n").flatMap(itemsOf);
  const present = new Set((await surfaceLines()).flatMap(itemsOf));
  assert.ok(promised.includes("command tx:provider:opt-in --from"));
  assert.deepEqual(
    promised.filter((item) => !present.has(item)),
    [],
  );
});
