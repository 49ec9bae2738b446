// Loaded into a process, this signals it a few turns of its event loop after it records an intent.
// A signal from outside would race with the work, which may end first on a busy machine.
import { existsSync } from "node:fs";

const { intent, signal } = Object.fromEntries(new URL(import.meta.url).searchParams);
let turnsLeft = 3;

const watch = setInterval(() => {
  if (!existsSync(intent) || --turnsLeft > 0) return;
  clearInterval(watch);
  process.kill(process.pid, signal);
}).unref();
