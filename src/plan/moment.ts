import { Query as Auth } from "#proto/cosmos/auth";
import { ifFound, type Querier, query } from "../client/query.ts";
import type { AddressCodecs } from "../crypto/address.ts";
import type { Node } from "../node/node.ts";

/**
 * A chain at one height, and a signer's sequence there. What is planned from it is signed for that sequence, so the chain
 * takes it only if the signer has sent nothing since. That is what makes a second run safe while the first is on its way.
 */
export interface Moment {
  readonly state: Querier;
  readonly index: Pick<Node, "searchTxs">;
  readonly addresses: AddressCodecs;
  /** In bech32. */
  readonly signer: string;
  readonly sequence: bigint;
}

/** The first answer sets the height of the rest, which may come from another node behind the same URL. */
function atOneHeight(node: Querier): Querier {
  let height = 0n;
  return {
    async abciQuery(request) {
      const reply = await node.abciQuery({ ...request, height });
      height ||= reply.height;
      return reply;
    },
  };
}

export async function momentOf(node: Node, addresses: AddressCodecs, signer: string): Promise<Moment> {
  const state = atOneHeight(node);
  const account = await ifFound(query(state, Auth.accountInfo, { address: signer }));
  return { state, index: node, addresses, signer, sequence: account?.info?.sequence ?? 0n };
}
