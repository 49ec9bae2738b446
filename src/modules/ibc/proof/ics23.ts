// ICS-23 for one tree. The spec's limits are what keep a leaf from being passed off as an inner node, or the reverse.
import protobuf from "protobufjs/minimal.js";
import type { ExistenceProof, InnerOp, InnerSpec, LeafOp, NonExistenceProof, ProofSpec } from "#proto/cosmos/ics23";
import { compareBytes, equalBytes, toUpperHex } from "../../../encoding/bytes.ts";
import { leafOf, prehash, rootOf, within } from "./root.ts";
import { IAVL_SPEC } from "./specs.ts";

const DEFAULT_MAX_DEPTH = 128;

const startsWith = (bytes: Uint8Array, start: Uint8Array): boolean =>
  equalBytes(bytes.subarray(0, start.length), start);

const shapeOf = ({ leafSpec: leaf, innerSpec: inner }: ProofSpec): string =>
  [
    [leaf?.hash, leaf?.prehashKey, leaf?.prehashValue, leaf?.length],
    [inner?.hash, inner?.minPrefixLength, inner?.maxPrefixLength, inner?.childSize, inner?.childOrder.length],
  ].join();

/** An IAVL node starts with its height, size and version. In an inner node, a length or the left child follows. */
function checkIavlPrefix(prefix: Uint8Array, layer: number): void {
  const reader = protobuf.Reader.create(prefix);
  for (const least of [layer, 0, 0]) {
    if (reader.pos === reader.len) throw new Error("EOF");
    if (BigInt(reader.sint64().toString()) < least) throw new Error("wrong value in IAVL leaf op");
  }
  if (!(layer === 0 ? [0] : [1, 34]).includes(reader.len - reader.pos)) throw new Error("invalid op");
}

function checkLeaf(leaf: LeafOp, expected: LeafOp): void {
  if (leaf.hash !== expected.hash) throw new Error(`unexpected HashOp: ${leaf.hash}`);
  if (leaf.prehashKey !== expected.prehashKey) throw new Error(`unexpected PrehashKey: ${leaf.prehashKey}`);
  if (leaf.prehashValue !== expected.prehashValue) throw new Error(`unexpected PrehashValue: ${leaf.prehashValue}`);
  if (leaf.length !== expected.length) throw new Error(`unexpected LengthOp: ${leaf.length}`);
  if (!startsWith(leaf.prefix, expected.prefix)) {
    throw new Error(`leaf Prefix doesn't start with ${toUpperHex(expected.prefix)}`);
  }
}

function checkStep({ hash, prefix, suffix }: InnerOp, inner: InnerSpec, leafPrefix: Uint8Array): void {
  if (hash !== inner.hash) throw new Error(`unexpected HashOp: ${hash}`);
  if (startsWith(prefix, leafPrefix)) throw new Error(`inner Prefix starts with ${toUpperHex(leafPrefix)}`);
  if (prefix.length < inner.minPrefixLength) throw new Error(`innerOp prefix too short (${prefix.length})`);
  if (prefix.length > inner.maxPrefixLength + (inner.childOrder.length - 1) * inner.childSize) {
    throw new Error(`innerOp prefix too long (${prefix.length})`);
  }
  if (inner.childSize <= 0) throw new Error("spec.InnerSpec.ChildSize must be >= 1");
  if (suffix.length % inner.childSize !== 0) throw new Error("InnerOp suffix malformed");
}

function partsOf({ leafSpec, innerSpec }: ProofSpec): { leafSpec: LeafOp; innerSpec: InnerSpec } {
  if (!leafSpec) throw new Error("spec.LeafSpec must be non-nil");
  if (!innerSpec) throw new Error("spec.InnerSpec must be non-nil");
  return { leafSpec, innerSpec };
}

function checkAgainstSpec(proof: ExistenceProof, spec: ProofSpec): void {
  const [leaf, { leafSpec, innerSpec }, depth] = [leafOf(proof), partsOf(spec), proof.path.length];
  const isIavl = shapeOf(spec) === shapeOf(IAVL_SPEC);
  within("leaf", () => {
    if (isIavl) checkIavlPrefix(leaf.prefix, 0);
    checkLeaf(leaf, leafSpec);
  });
  if (depth < spec.minDepth) throw new Error(`innerOps depth too short: ${depth}`);
  if (depth > (spec.maxDepth || DEFAULT_MAX_DEPTH)) throw new Error(`innerOps depth too long: ${depth}`);
  within("inner", () => {
    for (const [index, step] of proof.path.entries()) {
      if (isIavl) checkIavlPrefix(step.prefix, index + 1);
      checkStep(step, innerSpec, leafSpec.prefix);
    }
  });
}

/** Checks that the proof is sound, and is about this key and value. Which root it leads to is the caller's to judge. */
export function checkExistence(proof: ExistenceProof, spec: ProofSpec, key: Uint8Array, value: Uint8Array): void {
  checkAgainstSpec(proof, spec);
  if (!equalBytes(key, proof.key)) throw new Error("provided key doesn't match proof");
  if (!equalBytes(value, proof.value)) throw new Error("provided value doesn't match proof");
}

/** Checks that the proof shows two neighbours under `root`, or one at an edge, with the key beside them. */
export function checkAbsence({ left, right }: NonExistenceProof, spec: ProofSpec, root: Uint8Array, key: Uint8Array) {
  for (const [side, proof] of Object.entries({ left, right })) {
    if (!proof) continue;
    within(`${side} proof`, () => {
      checkAgainstSpec(proof, spec);
      if (!equalBytes(rootOf(proof), root)) throw new Error("calculated root doesn't match provided root");
    });
  }
  const { leafSpec, innerSpec } = partsOf(spec);
  const sortKey = (bytes: Uint8Array) =>
    spec.prehashKeyBeforeComparison ? prehash(leafSpec.prehashKey, bytes) : bytes;
  if (right && compareBytes(sortKey(key), sortKey(right.key)) >= 0) throw new Error("key is not left of right proof");
  if (left && compareBytes(sortKey(key), sortKey(left.key)) <= 0) throw new Error("key is not right of left proof");

  if (!left) {
    if (!right) throw new Error("both left and right proofs missing");
    if (!hugs("left", right.path, innerSpec)) throw new Error("left proof missing, right proof must be left-most");
  } else if (!(right ? areNeighbours(left.path, right.path, innerSpec) : hugs("right", left.path, innerSpec))) {
    throw new Error("right proof missing, left proof must be right-most");
  }
}

/** Which of its parent's children a step comes from, told by how many siblings lie on each side. -1 if none fits. */
function branchOf({ prefix, suffix }: InnerOp, inner: InnerSpec): number {
  const position = inner.childOrder.length - 1 - suffix.length / inner.childSize;
  const header = prefix.length - position * inner.childSize;
  const fits = header >= inner.minPrefixLength && header <= inner.maxPrefixLength;
  return fits ? (inner.childOrder[position] ?? -1) : -1;
}

/** Whether nothing lies on that side of the path. A sparse tree may have empty children there. */
function hugs(side: "left" | "right", path: readonly InnerOp[], inner: InnerSpec): boolean {
  return path.every((step) => {
    const branch = branchOf(step, inner);
    if (branch < 0) return false;
    const count = side === "left" ? branch : inner.childOrder.length - 1 - branch;
    const size = count * inner.childSize;
    const siblings = side === "left" ? step.prefix.subarray(step.prefix.length - size) : step.suffix.subarray(0, size);
    if (siblings.length !== size || count * inner.emptyChild.length !== size) return false;
    return siblings.every((byte, at) => byte === inner.emptyChild[at % inner.childSize]);
  });
}

/** The paths share their top, part at two adjacent children, and then keep as close to each other as they can. */
function areNeighbours(left: readonly InnerOp[], right: readonly InnerOp[], inner: InnerSpec): boolean {
  const isShared = (a: InnerOp | undefined, b: InnerOp | undefined) =>
    a && b && equalBytes(a.prefix, b.prefix) && equalBytes(a.suffix, b.suffix);
  let fork = -1;
  while (isShared(left.at(fork), right.at(fork))) fork--;
  const [leftTop, rightTop] = [left.at(fork), right.at(fork)];
  if (!leftTop || !rightTop) return false;
  const branch = branchOf(leftTop, inner);
  const areAdjacent = branch >= 0 && branchOf(rightTop, inner) === branch + 1;
  return areAdjacent && hugs("right", left.slice(0, fork), inner) && hugs("left", right.slice(0, fork), inner);
}
