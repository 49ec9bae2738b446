import type { CommitmentProof, ExistenceProof, InnerOp } from "#proto/cosmos/ics23";
import { fromHex, type Hex } from "../../encoding/bytes.ts";
import type { Records } from "../state/records.ts";
import { childrenOf, isLeaf, LEAF_HEADER, leafOp, readRoot, stepUp, type Tree } from "./node.ts";

/** The way to the last leaf whose key is not above `key`, or else to the first leaf; and the key that follows it. */
function descend(records: Records, root: Tree, key: Hex): { found: Hex; next: Hex | undefined; path: InnerOp[] } {
  const path: InnerOp[] = [];
  let [tree, next]: [Tree, Hex | undefined] = [root, undefined];
  while (!isLeaf(tree)) {
    const [left, right] = childrenOf(records, tree);
    const side = key < right.leastKey ? "left" : "right";
    path.unshift(stepUp(tree, [left, right], side));
    [tree, next] = side === "left" ? [left, right.leastKey] : [right, next];
  }
  return { found: tree.leastKey, next, path };
}

/** That the tree holds the key, or else that it holds the keys on either side and nothing between them. */
export function proveInTree(records: Records, key: Hex, valueAt: (key: Hex) => Uint8Array): CommitmentProof {
  const root = readRoot(records);
  if (!root) throw new Error("nothing can be proven about an empty store");
  const existence = (held: Hex): ExistenceProof => ({
    key: fromHex(held),
    value: valueAt(held),
    leaf: leafOp(LEAF_HEADER),
    path: descend(records, root, held).path,
  });
  const { found, next } = descend(records, root, key);
  if (found === key) return { exist: existence(key) };
  const [left, right] = (found < key ? [found, next] : [undefined, found]).map((held) =>
    held === undefined ? undefined : existence(held),
  );
  return { nonexist: { key: fromHex(key), left, right } };
}
