import type { Height } from "#proto/ibc/client";
import { queryProof } from "../../client/ibc-proof.ts";
import { heightOf } from "../../modules/ibc/height.ts";
import type { StoreMap } from "../../store/collections/map.ts";
import { Flags } from "../framework/command.ts";
import { QueryCommand, queryFlags } from "./query-command.ts";

export const proofFlags = {
  ...queryFlags,
  prove: Flags.boolean({ default: true, description: "Add a Merkle proof. Pass --prove=false for none." }),
};

/** An IBC query that reads the store itself, with a proof, unless it is told to ask the query service. */
export abstract class ProofCommand extends QueryCommand {
  static override flags = proofFlags;

  /** The entry's bytes, and the fields that every proven reply has. An absent entry is an error if `missing` is given. */
  async prove<K, V>(
    map: StoreMap<K, V>,
    key: K,
    missing?: Error,
  ): Promise<{ value: Uint8Array; proof: Uint8Array; proofHeight: Height }> {
    const { value, proof, height } = await queryProof(await this.node(), map, key, this.flags.height);
    if (missing && value.length === 0) throw missing;
    return { value, proof, proofHeight: heightOf({ chainId: this.flags["chain-id"], height }) };
  }
}
