import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { binary, scratchFolder } from "../support/cli/terminal.ts";

const shellBlocksOf = (page: string): string[] =>
  Array.from(readFileSync(join(projectRoot, page), "utf8").matchAll(/^```sh\n(.*?)^```/gms), ([, lines = ""]) => lines);

/** A transaction that fails in its block still exits with 0, and says so on stderr. */
function runInEmptyFolder(script: string | undefined): void {
  assert.ok(script);
  const [cwd, programs] = [scratchFolder(), scratchFolder()];
  symlinkSync(binary, join(programs, "icsd"));
  const env = {
    HOME: cwd,
    TMPDIR: cwd,
    PATH: [programs, dirname(process.execPath), process.env.PATH].join(delimiter),
  };
  const { status, stderr } = spawnSync("bash", ["-euxo", "pipefail", "-c", script], { cwd, env, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /The transaction failed|The node refused/);
}

for (const name of readdirSync(join(projectRoot, "docs/guides"))) {
  test(`the commands of ${name} run, in order, in an empty folder`, () =>
    runInEmptyFolder(shellBlocksOf(`docs/guides/${name}`).join("")));
}

test("the cron line of the validators' guide is silent while all is well, and tells of a wrong key", () => {
  const page = "docs/guides/validators.md";
  const [, command] = /^```cron\n(?:\S+ ){5}(.*)\n```$/m.exec(readFileSync(join(projectRoot, page), "utf8")) ?? [];
  const cron = `env -u ICSD_HOME sh -c '${command}'`;
  const launched = shellBlocksOf(page).slice(0, 3).join("");
  const replaceKey = "icsd init other --home other 2> init.log; rm -r node; mv other node";
  runInEmptyFolder(`${launched}test -z "$(${cron})"\n${replaceKey}\n${cron} > mail\ngrep CRITICAL mail`);
});

for (const page of ["README.md", "docs/classic.md"]) {
  test(`the first steps of ${page} run in an empty folder`, () =>
    runInEmptyFolder(shellBlocksOf(page).find((block) => block.startsWith("icsd devnet init"))));
}
