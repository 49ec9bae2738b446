import assert from "node:assert/strict";
import { test } from "node:test";
import { transcripts } from "./player/recordings.ts";
import { playTranscript } from "./player/transcript.ts";

for (const { name, env, read } of transcripts()) {
  test(`every command of ${name} gives what the daemon gave`, async () => {
    assert.deepEqual(await playTranscript(read(), env), []);
  });
}

test("the player notices other output, another exit code and another error", async () => {
  const [{ env, read }] = transcripts();
  const steps = [
    { run: ["version"], exit: 0, stdout: "another version\n" },
    { run: ["version"], exit: 1 },
    { run: ["verison"], exit: 1, says: "another cause" },
  ];
  assert.equal((await playTranscript({ ...read(), steps }, env)).length, steps.length);
});
