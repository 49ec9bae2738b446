// This file runs inside the bundle, where esbuild puts its export in the place of `process.stdout.on`.

/**
 * oclif guards against a closed pipe as it loads. That opens stdout's stream, which takes longer than most queries.
 * The terminal has a guard of its own, for when it needs the stream.
 */
function listenToStdout(event: string, listener: (...values: unknown[]) => void): void {
  if (event !== "error") process.stdout.addListener(event, listener);
}

export { listenToStdout as "process.stdout.on" };
