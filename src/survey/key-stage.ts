// Which keys a consumer has. The provider knows what it has sent. Only the consumer, or its acknowledgement, shows more.
import { ConsumerPhase } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { PublicKey } from "#proto/tendermint/crypto";
import type { ConsensusAddress } from "../crypto/address.ts";
import { asConsumerId } from "../modules/ccv/identifiers.ts";
import { asProviderAddress, type ConsumerAddress, consumerAddressOf } from "../modules/provider/consumer-key.ts";
import { state } from "../modules/provider/state.ts";
import { type Delivery, isAtGenesis, readDelivery, setBeforeWaiting } from "./delivery.ts";
import type { Problem } from "./problems.ts";
import { readSeating, type Seating } from "./seating.ts";
import { type ConsumerNodes, type Sight, seeConsumer } from "./sight.ts";
import { readEntries } from "./store.ts";
import type { Consumer, ProviderView } from "./view.ts";
import { keyText } from "./words.ts";

/** In the order in which a key passes them. */
export const KEY_STAGES = ["assigned", "sent", "received", "signing"] as const;
export type KeyStage = (typeof KEY_STAGES)[number];

/** One consumer, from both sides. Only one that is launched has more than its seating and the owners of its keys. */
export interface Reading {
  readonly consumer: Consumer;
  readonly seating: Seating;
  /** Who assigned each key that the provider still knows, replaced ones included. */
  readonly assigners: ReadonlyMap<ConsumerAddress, ConsensusAddress>;
  readonly delivery?: Delivery;
  readonly sight?: Sight;
  /** Why the consumer's node, if one was given, yields no sight. */
  readonly fault?: Problem;
  /**
   * The key with which each validator must sign now: as the consumer's node has it, or else as last acknowledged.
   * `undefined` if changes are on their way and the provider's node has pruned what came before them.
   */
  readonly held: ReadonlyMap<ConsensusAddress, PublicKey> | undefined;
}

type Known = Omit<Reading, "held">;

export const ownerOf = ({ assigners }: Known, signer: ConsumerAddress): ConsensusAddress =>
  assigners.get(signer) ?? asProviderAddress(signer);

/**
 * A key that the provider has forgotten can be assigned anew while a consumer still has it. Its new owner then seems to
 * hold two. The one that it assigned last is not yet its own there, and stays under its own address, as nobody's.
 */
function byOwner(known: Known, keys: readonly PublicKey[]): Map<ConsensusAddress, PublicKey> {
  const latest = new Set(Array.from(known.seating.assignedKeys.values(), (key) => key && keyText(key)));
  const held = new Map<ConsensusAddress, PublicKey>();
  for (const key of keys.toSorted((a, b) => Number(latest.has(keyText(a))) - Number(latest.has(keyText(b))))) {
    const signer = consumerAddressOf(key);
    const owner = ownerOf(known, signer);
    held.set(held.has(owner) ? asProviderAddress(signer) : owner, key);
  }
  return held;
}

async function heldKeys(view: ProviderView, known: Known, delivery: Delivery): Promise<Reading["held"]> {
  const { consumer, seating, sight } = known;
  if (sight) return byOwner(known, sight.signing);
  if (delivery.queued.length === 0 && !delivery.channel?.unanswered.length) {
    return new Map(Array.from(seating.current, ([address, { key }]) => [address, key]));
  }
  if (isAtGenesis(delivery)) {
    const { genesisState } = await view.ask(Query.queryConsumerGenesis, { consumerId: consumer.id });
    return byOwner(
      known,
      genesisState.provider.initialValSet.map(({ pubKey }) => pubKey),
    );
  }
  const before = await setBeforeWaiting(view, consumer.id, delivery);
  const { parseWithPlainError } = view.addresses.consensus;
  return before && new Map(before.map((it) => [parseWithPlainError(it.providerAddress), it.consumerKey ?? {}]));
}

/** A view remembers what it has read, so each reading of a chain that moves takes a new one. */
export async function readConsumer(view: ProviderView, id: string, nodes: ConsumerNodes): Promise<Reading> {
  const consumer = await view.consumer(id);
  const [seating, assignments] = await Promise.all([
    readSeating(view, consumer),
    readEntries(await view.node(), state.validatorByConsumerAddress, [asConsumerId(id)]),
  ]);
  const assigners = new Map(assignments.map(([[, signer], validator]) => [signer, validator]));
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return { consumer, seating, assigners, held: new Map() };
  // After the seating, or a change that is made between the two would pass for delivered.
  const [delivery, node] = [await readDelivery(view, id), nodes.get(id)];
  const known = { consumer, seating, assigners, delivery, ...(node && (await seeConsumer(view, consumer, node))) };
  return { ...known, held: await heldKeys(view, known, delivery) };
}

/** The furthest stage that a validator's key is known to have reached. Only a consumer's node shows "signing". */
export function keyStage({ seating, delivery, sight, held }: Reading, key: PublicKey): KeyStage {
  const isAmong = (keys: Iterable<PublicKey> = []) => [...keys].some((other) => keyText(other) === keyText(key));
  if (isAmong(sight?.signing)) return "signing";
  if (isAmong(sight?.received)) return "received";
  // Until a channel opens, nothing shows that a chain has started from its genesis.
  if (isAmong(held?.values())) return delivery?.channel ? "received" : "sent";
  const queued = delivery?.queued.flatMap(({ validatorUpdates }) => validatorUpdates.map(({ pubKey }) => pubKey));
  return isAmong(Array.from(seating.current.values(), (seat) => seat.key)) && !isAmong(queued) ? "sent" : "assigned";
}
