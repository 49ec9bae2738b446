import { CommitmentProof } from "#proto/cosmos/ics23";
import { MerkleProof } from "#proto/ibc/commitment";
import { proofErrors } from "../modules/ibc/errors.ts";
import { STORE } from "../modules/ibc/state.ts";
import type { Node } from "../node/node.ts";
import type { StoreMap } from "../store/collections/map.ts";
import { QueryError } from "./query.ts";

export interface Proven {
  /** Empty where the proof is that the store holds nothing there. */
  readonly value: Uint8Array;
  readonly proof: Uint8Array;
  /** Of the header whose app hash the proof leads to: one more than that of the state. */
  readonly height: bigint;
}

/** Reads one entry of IBC's store, for a proof against the header at `height`. 0 means the latest state. */
export async function queryProof<K, V>(node: Node, map: StoreMap<K, V>, key: K, height = 0n): Promise<Proven> {
  if (height !== 0n && height <= 2n) throw new Error("proof queries at height <= 2 are not supported");
  const path = `store/${STORE}/key`;
  const reply = await node.abciQuery({ path, data: map.keyBytes(key), height: height && height - 1n, prove: true });
  if (reply.code !== 0) throw new QueryError(path, reply);
  if (!reply.proofOps) throw proofErrors.invalidMerkleProof("tendermint proof is nil");
  const proofs = reply.proofOps.ops.map(({ data }) => CommitmentProof.decode(data));
  return { value: reply.value, proof: MerkleProof.encode({ proofs }), height: reply.height + 1n };
}
