import type { Height } from "#proto/ibc/client";
import { queryProof } from "../../client/ibc-proof.ts";
import { heightOf } from "../../modules/ibc/height.ts";
import type { StoreMap } from "../../store/collections/map.ts";
import type { Connection } from "../chain/connection.ts";
import type { QueryFlags } from "./queries.ts";

/** An entry's bytes, and the fields that every proven reply has. An absent entry is an error if `missing` is given. */
export async function prove<K, V>(
  chain: Connection,
  flags: Pick<QueryFlags, "height" | "chain-id">,
  map: StoreMap<K, V>,
  key: K,
  missing?: Error,
): Promise<{ value: Uint8Array; proof: Uint8Array; proofHeight: Height }> {
  const { value, proof, height } = await queryProof(await chain.node(), map, key, flags.height);
  if (missing && value.length === 0) throw missing;
  return { value, proof, proofHeight: heightOf({ chainId: flags["chain-id"], height }) };
}
