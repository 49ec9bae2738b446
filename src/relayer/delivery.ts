import type { Height } from "#proto/ibc/client";
import { type Proven, queryProof } from "../client/ibc-proof.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { heightOf } from "../modules/ibc/height.ts";
import type { StoreMap } from "../store/collections/map.ts";
import { nextBlock, type Path, submit } from "./chain.ts";
import { updatesUpTo } from "./clients.ts";

/** What a message needs in order to be believed on the other chain. */
export interface Witness {
  /** Every relayed message has these two fields. */
  readonly stamp: { readonly proofHeight: Height; readonly signer: string };
  prove<K, V>(map: StoreMap<K, V>, key: K): Promise<Proven>;
}

/** Something that one chain has yet to be told of the other. Its messages are written once there is a header to prove by. */
export type Errand = (witness: Witness) => Promise<Any[]>;

/** Half of the megabyte that a mempool takes by default. */
const MAX_BATCH_BYTES = 500_000;

function inBatches(messages: readonly Any[]): Any[][] {
  const batches: Any[][] = [];
  let room = 0;
  for (const message of messages) {
    if (message.value.length > room) {
      batches.push([]);
      room = MAX_BATCH_BYTES;
    }
    batches.at(-1)?.push(message);
    room -= message.value.length;
  }
  return batches;
}

/**
 * Runs errands in one transaction, behind the client update that they need. If that is refused they go one by one, so
 * that a bad one holds up no other. Gives the error of each that was refused.
 */
export async function deliver(path: Path, errands: readonly Errand[]): Promise<unknown[]> {
  const { from, to } = path;
  // The hash of a block's state is in the header of the next.
  const provable = (await from.chain.node.header()).height + 1n;
  await nextBlock(from.chain);
  const header = await from.chain.node.header(provable);
  const witness: Witness = {
    stamp: { proofHeight: heightOf(header), signer: to.chain.signer.address },
    prove: (map, key) => queryProof(from.chain.node, map, key, header.height),
  };
  async function refusalsOf(some: readonly Errand[]): Promise<unknown[]> {
    try {
      const messages = await updatesUpTo(path, header);
      for (const errand of some) messages.push(...(await errand(witness)));
      for (const batch of inBatches(messages)) await submit(to.chain, batch);
      return [];
    } catch (refusal) {
      return [refusal];
    }
  }

  const together = await refusalsOf(errands);
  if (together.length === 0 || errands.length === 1) return together;
  const singly: unknown[] = [];
  for (const errand of errands) singly.push(...(await refusalsOf([errand])));
  return singly;
}
