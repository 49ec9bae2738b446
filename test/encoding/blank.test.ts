import assert from "node:assert/strict";
import { test } from "node:test";
import { isBlank } from "../../src/encoding/blank.ts";

test("blank is exactly Unicode's white space", () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  assert.deepEqual(characters.filter(isBlank), characters.join("").match(/\p{White_Space}/gu));
});
