// What the relayer does between a devnet's provider and one of its guests.

import { Order } from "#proto/ibc/channel";
import { privateKeySigner } from "../../client/tx/sign.ts";
import { addressCodecs, PROVIDER_PREFIX } from "../../crypto/address.ts";
import { inContext } from "../../errors/explained-error.ts";
import { CCV_VERSION, CONSUMER_PORT, PROVIDER_PORT } from "../../modules/ccv/identifiers.ts";
import { type Path, type RelayChain, reversed } from "../../relayer/chain.ts";
import { channelsOf, proposeChannel } from "../../relayer/channels.ts";
import { connectionsOf } from "../../relayer/connections.ts";
import { finishHandshakes, openConnection, relayPackets } from "../../relayer/relay.ts";
import { gasPricesOn, marketPriceOn } from "../fees.ts";
import { memberCalled, RELAYER } from "../keys/members.ts";
import { guestName, type Network, type Running } from "../network.ts";
import type { LocalChain } from "../storage/storage.ts";
import { blockAt } from "../time/clock.ts";

/** More than any of the relayer's transactions takes. */
const AMPLE_GAS = 100_000_000n;

/** A chain with the devnet's relayer account. Where gas is free and unlimited, it is not worth estimating. */
export function relayChain(local: LocalChain, prefix = PROVIDER_PREFIX): RelayChain {
  const { engine, node } = local;
  const { chainId, params } = engine.chain.tip;
  const takesNoFee = !marketPriceOn(local) && gasPricesOn(local).every(({ amount }) => amount.isZero());
  const isFree = takesNoFee && (params.block?.maxGas ?? 0n) <= 0n;
  return {
    node,
    signer: privateKeySigner(memberCalled(RELAYER).privateKey, addressCodecs(prefix)),
    get sending() {
      return isFree ? { chainId, gas: AMPLE_GAS } : { chainId, gasPrices: gasPricesOn(local) };
    },
    makeBlock: (notBefore) => blockAt(engine, notBefore),
  };
}

/** From the guest to the provider. There is none before both have a client of the other. */
export function pathOf({ provider }: Network, { guest, chain }: Running): Path | undefined {
  if (!guest.clients) return undefined;
  return {
    from: { chain: relayChain(chain, guest.prefix), clientId: guest.clients.onGuest },
    to: { chain: relayChain(provider), clientId: guest.clients.onProvider },
  };
}

/** Opens what is not open yet: the connection, a consumer's channel to its provider, and any that a chain has begun. */
export async function openLink(path: Path, { guest }: Running): Promise<void> {
  if ((await connectionsOf(path)).length === 0) await openConnection(path);
  await finishHandshakes(path);
  const [connection] = await connectionsOf(path);
  if (guest.consumerId === undefined || !connection) return;
  if ((await channelsOf(path)).some(({ near }) => near.portId === CONSUMER_PORT)) return;
  await proposeChannel(path.from.chain, {
    connectionId: connection.id,
    portId: CONSUMER_PORT,
    counterpartyPortId: PROVIDER_PORT,
    ordering: Order.ORDERED,
    version: CCV_VERSION,
  });
  await finishHandshakes(path);
}

/** A change of validators takes effect two blocks after it arrives. */
export async function awaitNewValidators({ engine }: LocalChain): Promise<void> {
  while (engine.chain.tip.nextValidatorsSince > engine.chain.height && !engine.chain.halt) await blockAt(engine, 0n);
}

/** Carries all that waits between the provider and a guest. What cannot be carried is a trouble, and no error. */
export async function relayLink(network: Network, running: Running): Promise<void> {
  const path = pathOf(network, running);
  if (!path || running.chain.engine.chain.halt) return;
  const warn = (error: unknown) => network.warn(inContext(`${guestName(running.guest)}: could not relay`, error));
  await openLink(path, running).catch(warn);
  await relayPackets(reversed(path)).catch(warn);
  await awaitNewValidators(running.chain).catch(warn);
}
