import { Infraction } from "#proto/cosmos/staking";
import * as channel from "#proto/ibc/channel";
import { MsgCreateClient } from "#proto/ibc/client";
import { ProviderChainContext, providerChain } from "../../../src/app/provider.ts";
import { fromHex, fromUtf8 } from "../../../src/encoding/bytes.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { encodeConsumerPacket } from "../../../src/modules/ccv/packets.ts";
import { state as ibc } from "../../../src/modules/ibc/state.ts";
import { timeoutAt } from "../../../src/modules/ibc/timeout.ts";
import { alice, bob, carol, msg, olive } from "./chain.ts";
import { CONNECTION, connect, IbcChain, sentPacket, writtenAck } from "./ibc.ts";
import { ProviderChain } from "./provider-chain.ts";

export const NEAR = { portId: "provider", channelId: "channel-0" };
export const FAR = { portId: "consumer", channelId: "channel-0" };

/** It sends what is in its outbox at the end of a block, and answers every packet with `answer`. */
function scriptedConsumer() {
  const script = { outbox: [], answer: { result: Uint8Array.of(1) } };
  const port = {
    openInit: ({ version }) => version,
    openAck() {},
    closeInit() {},
    receive: () => script.answer,
    acknowledged() {},
  };
  class Context extends ProviderChainContext {
    ports = { ...this.ports, consumer: port };
  }
  const endBlock = (ctx) => {
    for (const data of script.outbox.splice(0)) ctx.ibc.sendPacket(FAR, timeoutAt(ctx.block.time + 28n * DAY), data);
  };
  const endOrder = [...providerChain.endOrder, { name: "script", endBlock }];
  const blueprint = { ...providerChain, Context, endOrder };
  return Object.assign(new IbcChain({ blueprint, chainId: "pion-1", validators: { alice: 1e8 } }), { script });
}

/** A standalone chain that has just become consumer 0, with alice, bob and carol. */
export function changedOver(params = {}, chain = new ProviderChain({ params })) {
  const consumer = scriptedConsumer();
  [chain.peer, consumer.peer] = [consumer, chain];
  for (const side of [chain, consumer]) side.relay(MsgCreateClient, side.clientOf());
  connect(consumer, chain);
  return chain.launch([alice, bob, carol], {}, { connectionId: CONNECTION });
}

export function handshake(chain) {
  const terms = { ordering: channel.Order.ORDERED, version: "1", connectionHops: [CONNECTION] };
  const init = { ...terms, state: channel.State.INIT, counterparty: { ...NEAR, channelId: "" } };
  chain.peer.relay(channel.MsgChannelOpenInit, { portId: FAR.portId, channel: init });
  chain.relay(channel.MsgChannelOpenTry, {
    ...{ portId: NEAR.portId, channel: { ...terms, state: channel.State.TRYOPEN, counterparty: FAR } },
    ...{ counterpartyVersion: "1", ...chain.proofOf("proofInit", ibc.channels, FAR) },
  });
  const ack = {
    ...FAR,
    counterpartyChannelId: NEAR.channelId,
    counterpartyVersion: chain.ctx.ibc.channel(NEAR).version,
  };
  chain.peer.relay(channel.MsgChannelOpenAck, { ...ack, ...chain.peer.proofOf("proofTry", ibc.channels, NEAR) });
  const confirm = msg(channel.MsgChannelOpenConfirm, {
    ...NEAR,
    ...chain.proofOf("proofAck", ibc.channels, FAR),
    signer: olive.address,
  });
  return chain.block({ txs: [chain.sign(olive, [confirm])] });
}

export function linked(params) {
  const chain = changedOver(params);
  handshake(chain);
  return chain;
}

/** The provider's acknowledgement of a packet from the consumer. */
export function deliver(chain, data) {
  chain.peer.script.outbox.push(data);
  const packet = sentPacket(chain.peer.block());
  return fromUtf8(writtenAck(chain.relay(channel.MsgRecvPacket, chain.arrivalOf(packet))));
}

export function report(chain, who, fields = {}) {
  const validator = { address: fromHex(who.consensus), power: 300n };
  const slashPacketData = { validator, valsetUpdateId: 0n, infraction: Infraction.DOWNTIME, ...fields };
  return deliver(chain, encodeConsumerPacket({ type: 1, slashPacketData }));
}
