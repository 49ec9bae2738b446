import { CommitmentProof, type ExistenceProof, HashOp, type InnerOp } from "#proto/cosmos/ics23";
import type { ProofOps } from "#proto/tendermint/crypto";
import { merkleSiblings } from "../../crypto/hash.ts";
import { concatBytes, fromHex, type Hex, NO_BYTES, toHex, toUtf8 } from "../../encoding/bytes.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { leafOp } from "../tree/node.ts";
import { proveInTree } from "../tree/prove.ts";
import { appHashLeaves, type Digests, PROVABLE_STORE } from "./digest.ts";
import { stateKey } from "./key-range.ts";
import type { Records } from "./records.ts";
import { versionOf } from "./version.ts";

const [LEAF, INNER] = [Buffer.of(0), Buffer.of(1)];

const stepPast = ({ root, isLeft }: { root: Uint8Array; isLeft: boolean }): InnerOp => ({
  hash: HashOp.SHA256,
  prefix: isLeft ? concatBytes(INNER, root) : INNER,
  suffix: isLeft ? NO_BYTES : root,
});

const proveStore = (digests: Digests, store: string): ExistenceProof => ({
  key: toUtf8(store),
  value: fromHex(digests[store] ?? ""),
  leaf: leafOp(LEAF),
  path: merkleSiblings(appHashLeaves(digests), Object.keys(digests).sort().indexOf(store)).map(stepPast),
});

/** Proves a key's value, or its absence, in two steps: up to the store's root, and from there to the app hash. */
export function proveKey(records: Records, store: string, key: Uint8Array): ProofOps {
  if (store !== PROVABLE_STORE) {
    throw sdkErrors.invalidRequest(`only the ${PROVABLE_STORE} store gives proofs; ask the ${store} store without one`);
  }
  const valueAt = (held: Hex) => records.get(stateKey(store, held))?.bytes ?? NO_BYTES;
  const inStore = proveInTree(records, toHex(key), valueAt);
  const inApp = { exist: proveStore(versionOf(records)?.digests ?? {}, store) };
  return {
    ops: [
      { type: "ics23:iavl", key, data: CommitmentProof.encode(inStore) },
      { type: "ics23:simple", key: toUtf8(store), data: CommitmentProof.encode(inApp) },
    ],
  };
}
