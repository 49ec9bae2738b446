// Lets `npm start` and `npm test` each work alone on a fresh clone: installs if need be, and builds.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// Installing runs the `prepare` script, which builds.
const command = existsSync("node_modules/.package-lock.json") ? "npm run --silent build" : "npm ci --include=dev";
process.exitCode = spawnSync(command, { shell: true, stdio: "inherit" }).status ?? 1;
