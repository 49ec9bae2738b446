import assert from "node:assert/strict";
import { test } from "node:test";
import { ED25519_TORSION_SUBGROUP, ed25519 as noble } from "@noble/curves/ed25519.js";
import { verifySignature } from "../../src/cometbft/public-key.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { ed25519 } from "../../src/crypto/keys.ts";

const hex = (text) => Buffer.from(text, "hex");
const MESSAGE = Buffer.from("Zcash");

/** The eight points of small order, and the six other ways to write them. */
const SMALL_ORDER = [
  ...ED25519_TORSION_SUBGROUP,
  `01${"00".repeat(30)}80`,
  ...["ecff", "ed7f", "edff", "ee7f", "eeff"].map((ends) => ends.slice(0, 2) + "ff".repeat(30) + ends.slice(2)),
].map(hex);

test("all 196 of ZIP-215's cases pass, though OpenSSL refuses most", () => {
  const cases = SMALL_ORDER.flatMap((key) => SMALL_ORDER.map((r) => [key, Buffer.concat([r, Buffer.alloc(32)])]));
  assert.equal(cases.filter(([key, signature]) => verifySignature({ ed25519: key }, MESSAGE, signature)).length, 196);
  assert.ok(cases.filter(([key, signature]) => ed25519.verify(key, MESSAGE, signature)).length < 98);
});

test("what ZIP-215 refuses, OpenSSL does not let through: another message, an unreduced s, a wrong length", () => {
  const seed = sha256("seed");
  const [key, signature] = [{ ed25519: ed25519.publicKey(seed) }, Buffer.from(ed25519.sign(seed, MESSAGE))];
  const s = BigInt(`0x${Buffer.from(signature.subarray(32)).reverse().toString("hex")}`) + noble.Point.Fn.ORDER;
  const unreduced = Buffer.concat([signature.subarray(0, 32), hex(s.toString(16).padStart(64, "0")).reverse()]);
  assert.equal(verifySignature(key, MESSAGE, signature), true);
  assert.equal(verifySignature(key, seed, signature), false);
  for (const bad of [unreduced, signature.subarray(1)]) assert.equal(verifySignature(key, MESSAGE, bad), false);
  assert.equal(verifySignature({ ed25519: key.ed25519.subarray(1) }, MESSAGE, signature), false);
});
