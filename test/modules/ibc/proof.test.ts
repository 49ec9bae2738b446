// Whoever creates a client chooses its proof specs, so no spec may make a proof cost more than its size.
import assert from "node:assert/strict";
import { test } from "node:test";
import { type ExistenceProof, HashOp, type InnerOp } from "#proto/cosmos/ics23";
import { concatBytes, NO_BYTES, toUtf8 } from "../../../src/encoding/bytes.ts";
import { checkAbsence } from "../../../src/modules/ibc/proof/ics23.ts";
import { rootOf } from "../../../src/modules/ibc/proof/root.ts";
import { SDK_PROOF_SPECS } from "../../../src/modules/ibc/proof/specs.ts";

const [, SIMPLE] = SDK_PROOF_SPECS;
const INNER = Buffer.of(1);
const step = (prefix: Uint8Array, suffix = NO_BYTES): InnerOp => ({ hash: HashOp.SHA256, prefix, suffix });
const entry = (key: string, path: InnerOp[] = []): ExistenceProof => ({
  ...{ key: toUtf8(key), value: toUtf8(key) },
  ...{ leaf: SIMPLE.leafSpec, path },
});

function absence(key: string, left: ExistenceProof | undefined, right: ExistenceProof, spec) {
  return () => checkAbsence({ key: toUtf8(key), left, right }, spec, rootOf(right), toUtf8(key));
}

test("neighbours are recognised at any depth that the spec allows", () => {
  const shared = Array(20_000).fill(step(INNER, Buffer.alloc(32)));
  const left = entry("a", [step(INNER, rootOf(entry("c"))), ...shared]);
  const right = entry("c", [step(concatBytes(INNER, rootOf(entry("a")))), ...shared]);
  const spec = { ...SIMPLE, maxDepth: 30_000 };
  assert.doesNotThrow(absence("b", left, right, spec));
  assert.throws(absence("d", left, right, spec), { message: "key is not left of right proof" });
});

test("a first key has only empty children before it, however large the spec makes those", () => {
  const sparse = { ...SIMPLE, innerSpec: { ...SIMPLE.innerSpec, emptyChild: Buffer.alloc(32, 7) } };
  const after = (sibling: Uint8Array) => entry("b", [step(concatBytes(INNER, sibling))]);
  const NOT_FIRST = { message: "left proof missing, right proof must be left-most" };
  assert.doesNotThrow(absence("a", undefined, after(Buffer.alloc(32, 7)), sparse));
  assert.throws(absence("a", undefined, after(Buffer.alloc(32, 8)), sparse), NOT_FIRST);

  const size = 200_000;
  const terms = { childOrder: [size], childSize: 1, maxPrefixLength: size + 1, emptyChild: Buffer.alloc(size) };
  const vast = { ...SIMPLE, innerSpec: { ...SIMPLE.innerSpec, ...terms } };
  assert.throws(absence("a", undefined, after(Buffer.alloc(size)), vast), NOT_FIRST);
});
