import { HashOp, LengthOp, type ProofSpec } from "#proto/cosmos/ics23";
import { NO_BYTES } from "../../../encoding/bytes.ts";

const binaryTree = (childSize: number, minPrefixLength: number, maxPrefixLength: number): ProofSpec => ({
  leafSpec: {
    hash: HashOp.SHA256,
    prehashKey: HashOp.NO_HASH,
    prehashValue: HashOp.SHA256,
    length: LengthOp.VAR_PROTO,
    prefix: Buffer.of(0),
  },
  innerSpec: {
    childOrder: [0, 1],
    childSize,
    minPrefixLength,
    maxPrefixLength,
    emptyChild: NO_BYTES,
    hash: HashOp.SHA256,
  },
  maxDepth: 0,
  minDepth: 0,
  prehashKeyBeforeComparison: false,
});

export const IAVL_SPEC = binaryTree(33, 4, 12);

/** The two steps of a proof from an SDK chain: from a key to its store's root, and from there to the app hash. */
export const SDK_PROOF_SPECS: readonly ProofSpec[] = [IAVL_SPEC, binaryTree(32, 1, 1)];
