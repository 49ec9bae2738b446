import assert from "node:assert/strict";
import { test } from "node:test";
import { openTerminal } from "../../support/cli/terminal.ts";

const { output, failure } = openTerminal();

test("a path gives the denom that the provider will know, with no node", async () => {
  assert.equal(
    await output("consumer denom-hash transfer/channel-569/untrn"),
    "ibc/0025F8A87464A471E66B234C4F93AEC5B4DA3D42D7986451A059273426290DD5\n",
  );
});

test("a path whose hash no token would ever have is refused", async () => {
  for (const [path, error] of [
    ["untrn", '"untrn" names no channel'],
    ["channel-569/untrn", '"channel-569/untrn" names no channel'],
    ["transfer/channel-0/ibc/00AB", "ibc/00AB is itself a hash"],
    ["transfer/channel-0/", "base denomination cannot be blank: invalid denomination for cross-chain transfer"],
  ]) {
    assert.equal((await failure(`consumer denom-hash ${path}`)).split("\n")[0], `Error: ${error}`);
  }
});
