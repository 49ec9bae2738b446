import assert from "node:assert/strict";
import { test } from "node:test";
import { labelled, shortened, table, withHints } from "../../src/text/layout.ts";

test("a table's heading is never cut, however little room its column has", () => {
  const rows = [
    ["VALIDATOR", "KEY"],
    ["A very long moniker", "k".repeat(75)],
  ];
  assert.deepEqual(table(rows, [0]), ["VALIDATOR  KEY", `A very l…  ${"k".repeat(75)}`]);
});

test("the first of some labelled values is no heading", () => {
  assert.deepEqual(labelled([["Name", "n".repeat(99)]]), [`Name  ${"n".repeat(73)}…`]);
});

test("text is cut by its columns, and between characters", () => {
  assert.deepEqual(
    ["链链链链", "ab cd ef", "𠮷𠮷𠮷𠮷", "abcdef"].map((text) => shortened(text, 6)),
    ["链链…", "ab cd…", "𠮷𠮷…", "abcdef"],
  );
});

test("a message keeps its indents and its long words when it is broken", () => {
  assert.equal(
    withHints("Error: one two three", ["four five six seven", "/a/very/long/path/here"], 14),
    "Error: one two\n  three\n  four five\n    six seven\n  /a/very/long/path/here",
  );
});

test("a broken command is still one command to a shell", () => {
  assert.equal(
    withHints("Wrote it.", [`Send it with: icsd tx send --note 'a b c d e' --from alice`], 28),
    "Wrote it.\n  Send it with:\n    icsd tx send --note \\\n      'a b c d e' --from \\\n      alice",
  );
});
