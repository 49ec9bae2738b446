import assert from "node:assert/strict";
import { test } from "node:test";
import { importCircles, importFaults } from "../../scripts/import-rules.ts";

test("imports may point down the layers or stay in one", () => {
  const source = 'import { a } from "../store/a.ts";\nimport { b } from "./b.ts";\nimport { c } from "#proto/c";';
  assert.deepEqual(importFaults("src/app/x.ts", source), []);
});

test("no form of import may point up", () => {
  for (const source of [
    'import {\n  a,\n} from "../cli/a.ts";',
    'import type { A } from "../cli/a.ts";',
    'export * from "../cli/a.ts";',
    'import "../cli/a.ts";',
    'const a = await import("../cli/a.ts");',
  ]) {
    assert.deepEqual(importFaults("src/app/x.ts", source), ["app imports cli: ../cli/a.ts"], source);
  }
});

test("a module has no file, clock or randomness, though its comments and texts may speak of them", () => {
  const source = 'import { cpus } from "node:os";\n// Date.now\nf(Date.now(), Math.random(), "cannot fetch");';
  assert.deepEqual(importFaults("src/modules/bank/x.ts", source), [
    "a module imports node:os",
    "a module uses Date.now",
    "a module uses Math.random",
  ]);
});

test("a command takes only types from oclif's main entry", () => {
  assert.deepEqual(importFaults("commands/x.ts", 'import type { Interfaces } from "@oclif/core";'), []);
  assert.equal(importFaults("commands/x.ts", 'import { Flags } from "@oclif/core";').length, 1);
});

test("a new folder must be given its place", () => {
  assert.deepEqual(importFaults("src/extras/x.ts", ""), ["src/extras is not a known layer"]);
});

test("only the app imports the provider's blueprint", () => {
  assert.deepEqual(importFaults("src/app/x.ts", 'import { a } from "./provider.ts";'), []);
  assert.deepEqual(importFaults("src/cli/x.ts", 'await import("../app/provider.ts");'), [
    "ask for a blueprint in place of importing one",
  ]);
});

test("a circle is found whatever form its imports take, and two ways to one file are no circle", () => {
  const circlesOf = (last) =>
    importCircles(
      new Map([
        ["src/a.ts", 'import { b } from "./x/b.ts";\nimport { c } from "./c.ts";'],
        ["src/x/b.ts", 'export { c } from "../c.ts";'],
        ["src/c.ts", last],
      ]),
    );
  assert.deepEqual(circlesOf('// import "./a.ts";'), []);
  for (const last of ['import type { A } from "./a.ts";', 'await import("./a.ts");']) {
    assert.deepEqual(circlesOf(last), ["src/a.ts -> src/x/b.ts -> src/c.ts -> src/a.ts"]);
  }
});

test("only the guard and the store may change files", () => {
  const source = 'import {\n  existsSync,\n  rmSync as remove,\n} from "node:fs";';
  assert.deepEqual(importFaults("commands/x.ts", source), [
    "rmSync of node:fs could lose a key: use src/home/files.ts",
  ]);
  for (const file of ["src/home/files.ts", "src/store/database/x.ts"]) assert.deepEqual(importFaults(file, source), []);
  for (const other of ['import fs from "fs";', 'import { rm } from "node:fs/promises";', 'await import("node:fs");']) {
    assert.equal(importFaults("src/home/x.ts", other).length, 1, other);
  }
});
