// Devnets on which every kind of message is sent, and accepted. Their blocks are the good input that the fuzz damages.
import { MsgRemoveConsumer } from "#proto/ccv/provider-tx";
import { MsgParams } from "#proto/feemarket/feemarket";
import { memberCalled } from "../../../src/devnet/keys/members.ts";
import type { LocalChain } from "../../../src/devnet/storage/storage.ts";
import { fromHex } from "../../../src/encoding/bytes.ts";
import { DEFAULT_PARAMS } from "../../../src/modules/feemarket/params.ts";
import { finishHandshakes, relayPackets } from "../../../src/relayer/relay.ts";
import { addressOf, openNetworkWith } from "../../support/devnets/network.ts";
import { closeRivalChannel, linkOf, proposeRivalChannel, tourFork, tourTransfers } from "./ibc.ts";
import { tourConsumerSettings, tourDecrees, tourLegacyProposals, tourPool } from "./provider.ts";
import { tourSdk } from "./sdk.ts";
import { visit } from "./visit.ts";

const SHORT_WINDOW = ["app_state.slashing.params.signed_blocks_window=4"];

/** A provider with a consumer and a democracy, up to the point at which the two protocols part. */
async function tourNetwork(classic: boolean) {
  const net = await openNetworkWith({ classic });
  for (const chainId of ["pion", "muon"]) {
    const id = await net.launch({ chainId, members: classic ? [] : undefined });
    await net.devnet.startConsumer({ id, democracy: chainId === "muon", overrides: SHORT_WINDOW });
  }
  const chains = [net.provider, await net.chainOf("0"), await net.chainOf("1")];
  const rival = await proposeRivalChannel(net, "0");
  await net.delegate("alice", 1e6);
  await net.advance("0s", 6);
  await closeRivalChannel(chains[1], rival);
  await tourTransfers(net, chains[1]);
  for (const chain of chains) await tourSdk(visit(chain));
  await tourDecrees(visit(net.provider));
  await net.devnet.doubleSign({ validator: "dave", consumer: "0" });
  await tourConsumerSettings(visit(net.provider), "0");
  await net.devnet.setSigning({ validator: "bob", consumer: "1", signing: false });
  await net.advance("0s", 12);
  return { net, chains };
}

const removeFirstConsumer = ({ provider }) =>
  visit(provider).send("operator", MsgRemoveConsumer, { owner: addressOf("operator"), consumerId: "0" });

async function tourPartialSet(): Promise<LocalChain[]> {
  const { net, chains } = await tourNetwork(false);
  await removeFirstConsumer(net);
  return chains;
}

/** Here a removal closes the channel at once: consumer 0 learns of it by a lost report, and 1 by a handshake. */
async function tourClassic(): Promise<LocalChain[]> {
  const { net, chains } = await tourNetwork(true);
  await tourLegacyProposals(visit(net.provider));
  await chains[1].engine.doubleSign(fromHex(memberCalled("alice").consensusKey.address));
  await removeFirstConsumer(net);
  await relayPackets(await linkOf(net, "0"));
  await net.advance("1h", 2, false);
  await finishHandshakes(await linkOf(net, "1"));
  return chains;
}

/** Equal powers make it the place for a fork, whose headers the tour must sign itself. */
async function tourAuthority(): Promise<LocalChain> {
  const net = await openNetworkWith({ poa: true });
  await net.devnet.startConsumer({ id: await net.launch() });
  await tourSdk(visit(net.provider));
  await tourPool(visit(net.provider));
  await tourFork(net, "0");
  return net.provider;
}

/** Its fees and its order of steps are its own. Its consumers would be the reference's. */
async function tourGaia(): Promise<LocalChain> {
  const { provider } = await openNetworkWith({ gaia: true });
  const stop = visit(provider);
  await tourSdk(stop);
  await tourDecrees(stop);
  const params = { ...DEFAULT_PARAMS, window: 4n, distributeFees: true };
  await stop.decree(MsgParams, { authority: stop.authority, params });
  await stop.decree(MsgParams, { authority: stop.authority, params: { ...params, enabled: false } });
  await stop.decree(MsgParams, { authority: stop.authority, params });
  return provider;
}

async function tourStandalone(): Promise<LocalChain> {
  const net = await openNetworkWith({});
  await net.devnet.startStandalone({ chain_id: "solo" });
  const chain = await net.chainOf("solo");
  await tourSdk(visit(chain));
  return chain;
}

/** A chain of each kind, by that kind. */
export async function takeTour(): Promise<Map<string, LocalChain>> {
  const chains = [...(await tourPartialSet()), ...(await tourClassic()), await tourAuthority()];
  chains.push(await tourGaia(), await tourStandalone());
  return new Map(chains.map((chain) => [chain.engine.chain.app.kind, chain]));
}
