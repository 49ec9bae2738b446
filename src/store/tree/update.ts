// A treap with the entries in its leaves. Its shape follows from its keys, whatever the order in which they came.
import type { Hex } from "../../encoding/bytes.ts";
import { ascending } from "../../structures/order.ts";
import type { RecordChanges } from "../state/records.ts";
import { isLeaf, leaf, putTogether, rankBefore, readRoot, type Tree, takeApart, writeRoot } from "./node.ts";

/** `undefined` deletes. */
export type Write = readonly [key: Hex, value: Uint8Array | undefined];

/** Every key of `left` is below every key of `right`. Whichever of three nodes ranks highest goes on top. */
function join(records: RecordChanges, left: Tree | undefined, right: Tree | undefined): Tree | undefined {
  if (!left || !right) return left ?? right;
  const seam = rankBefore(right);
  const zip = (low: Tree, high: Tree): Tree => {
    if (seam > low.rank && seam > high.rank) return putTogether(records, low, high);
    const [first, second] = takeApart(records, low.rank > high.rank ? low : high);
    return low.rank > high.rank
      ? putTogether(records, first, zip(second, high))
      : putTogether(records, zip(low, first), second);
  };
  return zip(left, right);
}

function build(records: RecordChanges, leaves: readonly Tree[]): Tree | undefined {
  if (leaves.length <= 1) return leaves[0];
  const half = leaves.length >>> 1;
  return join(records, build(records, leaves.slice(0, half)), build(records, leaves.slice(half)));
}

function apply(records: RecordChanges, tree: Tree | undefined, writes: readonly Write[]): Tree | undefined {
  if (writes.length === 0) return tree;
  if (!tree || isLeaf(tree)) {
    const leaves = writes.flatMap(([key, value]) => (value ? [leaf(key, value)] : []));
    if (tree && !writes.some(([key]) => key === tree.leastKey)) leaves.push(tree);
    leaves.sort((a, b) => ascending(a.leastKey, b.leastKey));
    return build(records, leaves);
  }
  const [left, right] = takeApart(records, tree);
  const below = writes.filter(([key]) => key < right.leastKey);
  const above = writes.filter(([key]) => key >= right.leastKey);
  return join(records, apply(records, left, below), apply(records, right, above));
}

/** Rewrites only the nodes above the written keys. Gives the root's hash, unless the tree is left empty. */
export function updateTree(records: RecordChanges, writes: readonly Write[]): Hex | undefined {
  const root = apply(records, readRoot(records), writes);
  writeRoot(records, root);
  return root?.hash;
}
