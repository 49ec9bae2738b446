import type { CommitmentProof, ProofSpec } from "#proto/cosmos/ics23";
import { equalBytes, fromUtf8, toUpperHex } from "../../../encoding/bytes.ts";
import { rethrow } from "../../../errors/chain-error.ts";
import { proofErrors } from "../errors.ts";
import { checkAbsence, checkExistence } from "./ics23.ts";
import { rootOf } from "./root.ts";

/** What one of a chain's stores is said to hold at a key. `undefined` says that it holds nothing there. */
export interface Claim {
  readonly store: Uint8Array;
  readonly key: Uint8Array;
  readonly value: Uint8Array | undefined;
}

const orInvalid = <T>(context: string, work: () => T): T =>
  rethrow(work, (reason) => proofErrors.invalidProof(`${context} ${reason}`));

function claimedRoot({ exist, nonexist }: CommitmentProof): Uint8Array {
  const proof = exist ?? nonexist?.left ?? nonexist?.right;
  if (proof) return rootOf(proof);
  throw new Error(nonexist ? "nonexistence proof has empty Left and Right proof" : "unrecognized proof type");
}

function rootOfMember(proof: CommitmentProof, spec: ProofSpec, index: number, key: Uint8Array, value: Uint8Array) {
  const root = orInvalid(`could not calculate proof root at index ${index}, merkle tree may be empty.`, () =>
    claimedRoot(proof),
  );
  const { exist } = proof;
  if (!exist) {
    throw proofErrors.invalidProof(
      `commitment proof must be existence proof. got: a non-existence proof at index ${index}`,
    );
  }
  orInvalid(`failed to verify membership proof at index ${index}:`, () => checkExistence(exist, spec, key, value));
  return root;
}

function rootOfAbsence(proof: CommitmentProof, spec: ProofSpec, key: Uint8Array): Uint8Array {
  const root = orInvalid("could not calculate root for proof index 0, merkle tree is likely empty.", () =>
    claimedRoot(proof),
  );
  const { nonexist } = proof;
  if (!nonexist) {
    throw proofErrors.invalidProof(
      "commitment proof must be non-existence proof for verifying non-membership. got: *ics23.CommitmentProof",
    );
  }
  orInvalid(`failed to verify non-membership proof with key ${fromUtf8(key)}:`, () =>
    checkAbsence(nonexist, spec, root, key),
  );
  return root;
}

/** Follows the first proof from the key to its store's root, and the second from there to the app hash. */
export function verifyMerkleProof(
  proofs: readonly CommitmentProof[],
  specs: readonly ProofSpec[],
  appHash: Uint8Array,
  { store, key, value }: Claim,
): void {
  if (proofs.length === 0) throw proofErrors.invalidMerkleProof("proof must not be empty");
  if (appHash.length === 0) throw proofErrors.invalidMerkleProof("root cannot be empty");
  if (specs.length !== proofs.length) {
    throw proofErrors.invalidMerkleProof(
      `length of specs: ${specs.length} not equal to length of proof: ${proofs.length}`,
    );
  }
  const [[keyProof, storeProof], [keySpec, storeSpec]] = [proofs, specs];
  if (!keyProof || !storeProof || !keySpec || !storeSpec || specs.length > 2) {
    throw proofErrors.invalidProof(`path length 2 not same as proof ${specs.length}`);
  }
  const storeRoot = value ? rootOfMember(keyProof, keySpec, 0, key, value) : rootOfAbsence(keyProof, keySpec, key);
  const root = rootOfMember(storeProof, storeSpec, 1, store, storeRoot);
  if (!equalBytes(root, appHash)) {
    throw proofErrors.invalidProof(
      `proof did not commit to expected root: ${toUpperHex(appHash)}, got: ${toUpperHex(root)}. ` +
        "Please ensure proof was submitted with correct proofHeight and to the correct chain.",
    );
  }
}
