import type { BlockRecord } from "#proto/icsd/engine";
import { headerHash } from "../cometbft/header.ts";
import type { LocalChain } from "../devnet/storage/storage.ts";
import { blockIdOf } from "../engine/header.ts";
import { type SigningKeys, signCommit } from "../engine/votes.ts";
import type { Node } from "../node/node.ts";

export interface Fork {
  /** The last block that both sides share. */
  readonly height: bigint;
  /** The keys of the validator that went its own way. */
  readonly keys: SigningKeys;
}

/** A node on the other side of a fork, as a light client meets it: later headers differ, and only those keys sign. */
export function forkedNode({ engine, node }: LocalChain, fork: Fork): Node {
  function rivalAt(height: bigint): BlockRecord {
    const block = engine.chain.archive.block(height);
    const header = { ...block.header, time: block.header.time + 1n };
    return { ...block, header, id: blockIdOf(headerHash(header)) };
  }
  return {
    ...node,
    header: async (height = engine.chain.height) =>
      height > fork.height ? rivalAt(height).header : node.header(height),
    async commit(height = engine.chain.height) {
      if (height <= fork.height) return node.commit(height);
      const rival = rivalAt(height);
      return { header: rival.header, commit: signCommit(rival, engine.chain.validatorsAt(height), fork.keys) };
    },
  };
}
