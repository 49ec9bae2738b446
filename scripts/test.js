// Runs every test file. Node 20's runner takes no patterns, and does not find TypeScript files by itself.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const files = readdirSync("test", { recursive: true })
  .filter((file) => file.endsWith(".test.ts"))
  .map((file) => join("test", file));
// Node would leave one core idle, which is half of a small machine.
const concurrency = `--test-concurrency=${availableParallelism()}`;
const options = ["--import", "tsx", "--test", "--test-reporter=spec", concurrency, ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, [...options, ...files.sort()], { stdio: "inherit" }).status ?? 1;
