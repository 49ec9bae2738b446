import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { projectRoot } from "../../scripts/command-files.ts";
import { binary, scratchFolder } from "../support/terminal.ts";

const guides = join(projectRoot, "docs/guides");

for (const name of readdirSync(guides)) {
  test(`the commands of ${name} run, in order, in an empty folder`, () => {
    const blocks = [...readFileSync(join(guides, name), "utf8").matchAll(/^```sh\n(.*?)^```/gms)];
    assert.ok(blocks.length > 0);
    const [cwd, programs] = [scratchFolder(), scratchFolder()];
    symlinkSync(binary, join(programs, "icsd"));
    const env = {
      HOME: cwd,
      TMPDIR: cwd,
      PATH: [programs, dirname(process.execPath), process.env.PATH].join(delimiter),
    };
    const script = blocks.map(([, commands]) => commands).join("");
    const { status, stderr } = spawnSync("bash", ["-euxo", "pipefail", "-c", script], { cwd, env, encoding: "utf8" });
    assert.equal(status, 0, stderr);
  });
}
