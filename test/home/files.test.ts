import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { constants, lstatSync, openSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { writeAtomically } from "../../src/home/files.ts";
import { scratchFolder } from "../support/cli/terminal.ts";

test("a replaced file keeps its links, and is no more readable than it was", () => {
  const folder = scratchFolder();
  const [file, link] = [join(folder, "shared.toml"), join(folder, "client.toml")];
  writeFileSync(file, "old", { mode: 0o600 });
  symlinkSync(file, link);
  writeAtomically(link, "new");
  assert.deepEqual(
    [lstatSync(link).isSymbolicLink(), readFileSync(file, "utf8"), statSync(file).mode & 0o777],
    [true, "new", 0o600],
  );
});

test("a pipe is written into, and stays a pipe", () => {
  const pipe = join(scratchFolder(), "pipe");
  execFileSync("mkfifo", [pipe]);
  const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
  writeAtomically(pipe, "signed");
  assert.deepEqual([statSync(pipe).isFIFO(), readFileSync(reader, "utf8")], [true, "signed"]);
});
