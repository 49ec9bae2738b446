// Nodes hash as IAVL's do, since that is the form of proof which other chains expect of this one.
import protobuf from "protobufjs/minimal.js";
import { HashOp, type InnerOp, type LeafOp, LengthOp } from "#proto/cosmos/ics23";
import { digestHex, sha256 } from "../../crypto/hash.ts";
import { concatBytes, fromHex, type Hex, NO_BYTES } from "../../encoding/bytes.ts";
import { Cell, jsonCodec, type RecordChanges, type Records } from "../state/records.ts";

/** A subtree, as its parent knows it. */
export interface Tree {
  readonly leastKey: Hex;
  /** No node lies under one of lower rank. It also names the node's record. A leaf has the lowest: "". */
  readonly rank: Hex;
  readonly height: number;
  readonly size: number;
  readonly hash: Hex;
}

type Children = readonly [left: Tree, right: Tree];

/** IAVL would put here the height at which a node was written. Contents alone decide this tree's hash. */
const VERSION = 1;
const HASH_LENGTH = Buffer.of(32);
const RANK_DIGITS = 32;

const header = (height: number, size: number): Uint8Array =>
  protobuf.Writer.create().sint32(height).sint32(size).sint32(VERSION).finish();

/** How both steps of a proof hash a key and its value. */
export const leafOp = (prefix: Uint8Array): LeafOp => ({
  hash: HashOp.SHA256,
  prehashKey: HashOp.NO_HASH,
  prehashValue: HashOp.SHA256,
  length: LengthOp.VAR_PROTO,
  prefix,
});

export const LEAF_HEADER = header(0, 1);

export function leaf(key: Hex, value: Uint8Array): Tree {
  const entry = protobuf.Writer.create().bytes(fromHex(key)).bytes(sha256(value)).finish();
  return { leastKey: key, rank: "", height: 0, size: 1, hash: digestHex("sha256", concatBytes(LEAF_HEADER, entry)) };
}

export const isLeaf = (tree: Tree): boolean => tree.height === 0;

/** The rank of the node that would part `right` from the keys before it. It is as good as random, so depth is low. */
export const rankBefore = (right: Tree): Hex => digestHex("sha256", right.leastKey).slice(0, RANK_DIGITS);

const sized = (child: Tree): Uint8Array => concatBytes(HASH_LENGTH, fromHex(child.hash));

/** The bytes around one child's hash from which its parent's is made. */
export function stepUp({ height, size }: Tree, [left, right]: Children, from: "left" | "right"): InnerOp {
  const [before, suffix] = from === "left" ? [NO_BYTES, sized(right)] : [sized(left), NO_BYTES];
  return { hash: HashOp.SHA256, prefix: concatBytes(header(height, size), before, HASH_LENGTH), suffix };
}

const [childrenCodec, rootCodec] = [jsonCodec<Children>(), jsonCodec<Tree>()];
export const TREE_PREFIX = "#tree/";
const ROOT = `${TREE_PREFIX}root`;
const recordKey = (rank: Hex): string => TREE_PREFIX + rank;

export const readRoot = (records: Records): Tree | undefined => records.get(ROOT)?.read(rootCodec);

export const writeRoot = (records: RecordChanges, root: Tree | undefined): void =>
  records.put(ROOT, root && Cell.of(rootCodec, root));

export function childrenOf(records: Records, { rank }: Tree): Children {
  const children = records.get(recordKey(rank))?.read(childrenCodec);
  if (!children) throw new Error(`the store is damaged: the tree's node ${rank} is missing`);
  return children;
}

/** Removes an inner node, and gives what hung from it. */
export function takeApart(records: RecordChanges, tree: Tree): Children {
  const children = childrenOf(records, tree);
  records.put(recordKey(tree.rank), undefined);
  return children;
}

export function putTogether(records: RecordChanges, left: Tree, right: Tree): Tree {
  const [rank, height, size] = [rankBefore(right), Math.max(left.height, right.height) + 1, left.size + right.size];
  records.put(recordKey(rank), Cell.of(childrenCodec, [left, right]));
  const hash = digestHex("sha256", concatBytes(header(height, size), sized(left), sized(right)));
  return { leastKey: left.leastKey, rank, height, size, hash };
}
