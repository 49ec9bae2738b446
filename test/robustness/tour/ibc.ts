// The messages of IBC that a devnet's relayer has no cause to send on a quiet day.
import { MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { MsgChannelCloseInit, Order } from "#proto/ibc/channel";
import { MsgRecoverClient, MsgSubmitMisbehaviour } from "#proto/ibc/client";
import { Misbehaviour } from "#proto/ibc/tendermint";
import { validatorSetOf } from "../../../src/cometbft/validator-set.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { pathOf } from "../../../src/devnet/guests/link.ts";
import { memberCalled } from "../../../src/devnet/keys/members.ts";
import { DAY, SECOND } from "../../../src/encoding/time.ts";
import { CCV_VERSION } from "../../../src/modules/ccv/identifiers.ts";
import { proposeChannel } from "../../../src/relayer/channels.ts";
import { createClient, trustOf } from "../../../src/relayer/clients.ts";
import { trustedValidators } from "../../../src/relayer/headers.ts";
import { msg } from "../../support/chains/chain.ts";
import { GOV } from "../../support/chains/governance.ts";
import { signHeader } from "../../support/chains/ibc.ts";
import { addressOf, transfer, VALIDATORS } from "../../support/devnets/network.ts";
import { visit } from "./visit.ts";

/** From a consumer to its provider. */
export const linkOf = async ({ network }, id: string) => pathOf(network, await network.open(network.find(id)));

/** For a consumer that has had no packet yet. Gives the channel that will lose the race to be its provider's. */
export async function proposeRivalChannel(net, id: string): Promise<string> {
  const { from } = await linkOf(net, id);
  const ports = { portId: "consumer", counterpartyPortId: "provider" };
  const terms = { ...ports, connectionId: "connection-0", ordering: Order.ORDERED, version: CCV_VERSION };
  return proposeChannel(from.chain, terms);
}

/** Coins go out and come back, and one packet is too late. */
export async function tourTransfers(net, consumer) {
  const channel = "channel-1";
  await transfer(net.provider, 7, addressOf("bob", "consumer"), { channel });
  await transfer(consumer, 7, addressOf("bob"), { channel, prefix: "consumer" });
  await net.advance();
  await transfer(net.provider, 7, "nobody", { channel, timeoutTimestamp: net.provider.engine.nextBlockTime + SECOND });
  await net.advance("1m", 1, false);
  await net.advance();
}

export async function closeRivalChannel(consumer, channelId: string) {
  const { account, send } = visit(consumer);
  await send("bob", MsgChannelCloseInit, { portId: "consumer", channelId, signer: account("bob") });
}

/** Two headers for the consumer's next height, each signed by three of its four validators. */
async function forkOf({ from, to }) {
  const [trust, { chainId, height, time }] = [await trustOf(to), await from.chain.node.header()];
  const trusted = {
    trustedHeight: trust.client.latestHeight,
    trustedValidators: validatorSetOf(await trustedValidators(from.chain.node, trust)),
  };
  const members = VALIDATORS.map((name) => memberCalled(name).consensusKey).map((key) => ({
    ...{ consensus: key.address, consensusKey: key.publicKey, consensusPrivateKey: key.privateKey },
  }));
  const [header1, header2] = [members.slice(1), members.slice(0, -1)].map((signers, index) => ({
    ...signHeader({ chainId, height: height + 1n, time, appHash: sha256(`${index}`) }, members, signers),
    ...trusted,
  }));
  return { clientId: to.clientId, header1, header2 };
}

/** A fork freezes a client, governance replaces the client, and the provider punishes those who signed both sides. */
export async function tourFork(net, consumerId: string) {
  const [path, { account, send, decree }] = [await linkOf(net, consumerId), visit(net.provider)];
  const [misbehaviour, signer] = [await forkOf(path), account("operator")];
  await send("operator", MsgSubmitConsumerMisbehaviour, { submitter: signer, consumerId, misbehaviour });
  const subjectClientId = await createClient(path.to.chain, path.from.chain.node, 20n * DAY);
  const rival = await forkOf({ ...path, to: { ...path.to, clientId: subjectClientId } });
  await send("operator", MsgSubmitMisbehaviour, {
    ...{ clientId: subjectClientId, signer },
    misbehaviour: msg(Misbehaviour, rival),
  });
  await path.from.chain.makeBlock(0n);
  const substituteClientId = await createClient(path.to.chain, path.from.chain.node, 20n * DAY);
  await decree(MsgRecoverClient, { subjectClientId, substituteClientId, signer: GOV });
}
