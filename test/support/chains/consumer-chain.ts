// A consumer and its provider, on one clock, with the steps by which a test links them and relays between them.
import { Query } from "#proto/ccv/consumer";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { ConsumerGenesisState } from "#proto/ccv/shared";
import * as channel from "#proto/ibc/channel";
import { consumerChain } from "../../../src/app/consumer.ts";
import { validatorSetHash } from "../../../src/cometbft/validator-set.ts";
import { toUtf8 } from "../../../src/encoding/bytes.ts";
import { max } from "../../../src/encoding/integer.ts";
import { toProtoJson } from "../../../src/encoding/json/to-proto.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { state as ibc } from "../../../src/modules/ibc/state.ts";
import { timeoutAt } from "../../../src/modules/ibc/timeout.ts";
import { msg, person } from "./chain.ts";
import { CONNECTION, connect, IbcChain, sentPacket, setOf } from "./ibc.ts";
import { ProviderChain, VALIDATORS } from "./provider-chain.ts";

/** The same people, as a consumer writes their addresses. */
export const locals = Object.fromEntries(
  ["alice", "bob", "carol", "dave", "olive"].map((name) => [name, person(name, "consumer")]),
);

export const CCV = { portId: "consumer", channelId: "channel-0" };
export const REWARDS = { portId: "transfer", channelId: "channel-1" };

const packetsIn = ({ events }) =>
  events.filter(({ type }) => type === "send_packet").map((event) => sentPacket({ events: [event] }));

const onOneClock = (Chain) =>
  class extends Chain {
    block(options) {
      this.time = max(this.time, this.peer?.time ?? 0n);
      const result = super.block(options);
      /** What the chain's block hooks have sent, and nobody has relayed. */
      this.inFlight = [...(this.inFlight ?? []), ...packetsIn(result)];
      return result;
    }

    /** Relays all that is in flight, and gives what became of each. */
    flush() {
      return this.inFlight.splice(0).map((packet) => this.carry(packet));
    }
  };

export class Provider extends onOneClock(ProviderChain) {
  /** Sends any text to the consumer, as no sound provider would. */
  forge(text) {
    const [end, timeout] = [{ portId: "provider", channelId: "channel-0" }, timeoutAt(this.time + DAY)];
    const { endOrder } = this.app.blueprint;
    endOrder.push({ name: "test", endBlock: (ctx) => void ctx.ibc.sendPacket(end, timeout, toUtf8(text)) });
    try {
      this.block();
    } finally {
      endOrder.pop();
    }
    return this.inFlight.pop();
  }
}

export class Consumer extends onOneClock(IbcChain) {
  relay(type, fields) {
    return this.send(locals.olive, msg(type, { ...fields, signer: locals.olive.address }));
  }

  refuse(type, fields) {
    return this.refusal(locals.olive, msg(type, { ...fields, signer: locals.olive.address }));
  }

  /** The powers that consensus has been told, by name. */
  powers() {
    const nameOf = (address) => VALIDATORS.find((who) => who.consensus === address)?.name ?? address;
    return Object.fromEntries(this.sets[2].map(({ address, power }) => [nameOf(address), power]));
  }

  throttle() {
    return this.query(Query.queryThrottleState);
  }
}

/** The test's headers are signed by the four validators, with one vote each. */
const SIGNERS_HASH = validatorSetHash(setOf(VALIDATORS).validators);

/**
 * A provider whose four validators have one vote each, and its consumer, just started. `params` replace the consumer's,
 * and its downtime window is ten blocks.
 */
export function launched({ blueprint = consumerChain, params = {}, validators = {}, ...options } = {}) {
  const provider = new Provider({ validators: { alice: 1e6, bob: 1e6, carol: 1e6, dave: 1e6 }, ...options }).launch();
  const { genesisState } = provider.query(ProviderQuery.queryConsumerGenesis, { consumerId: "0" });
  const consensusState = { ...genesisState.provider.consensusState, nextValidatorsHash: SIGNERS_HASH };
  function genesis(appState) {
    appState.slashing.params.signed_blocks_window = "10";
    appState.ccvconsumer = toProtoJson(ConsumerGenesisState, {
      ...genesisState,
      params: { ...genesisState.params, ...params },
      provider: { ...genesisState.provider, consensusState },
    });
  }
  const accounts = Object.keys(locals).filter((name) => !(name in validators));
  const consumer = new Consumer({ blueprint, chainId: "pion-1", validators, accounts, genesis, time: provider.time });
  [provider.peer, consumer.peer] = [consumer, provider];
  return { provider, consumer };
}

export function connected(options) {
  const chains = launched(options);
  connect(chains.consumer, chains.provider);
  return chains;
}

export const ccvProposal = ({ peer = "provider", ...terms } = {}) => ({
  portId: "consumer",
  channel: {
    ...{ state: channel.State.INIT, ordering: channel.Order.ORDERED, version: "1", connectionHops: [CONNECTION] },
    ...{ counterparty: { portId: peer, channelId: "" }, ...terms },
  },
});

/** Takes a channel that the consumer has proposed through the other three steps. Gives the result of its own. */
export function finishHandshake(consumer, near) {
  const [provider, proposed] = [consumer.peer, consumer.ctx.ibc.channel(near)];
  const far = { portId: proposed.counterparty.portId, channelId: near.channelId };
  provider.relay(channel.MsgChannelOpenTry, {
    ...{ portId: far.portId, channel: { ...proposed, state: channel.State.TRYOPEN, counterparty: near } },
    ...{ counterpartyVersion: proposed.version, ...provider.proofOf("proofInit", ibc.channels, near) },
  });
  const answer = { counterpartyChannelId: far.channelId, counterpartyVersion: provider.ctx.ibc.channel(far).version };
  const proof = consumer.proofOf("proofTry", ibc.channels, far);
  const result = consumer.relay(channel.MsgChannelOpenAck, { ...near, ...answer, ...proof });
  provider.relay(channel.MsgChannelOpenConfirm, { ...far, ...provider.proofOf("proofAck", ibc.channels, near) });
  return result;
}

/** Both channels are open, and a first change has given alice ten votes. */
export function secured(options) {
  const { provider, consumer } = connected(options);
  consumer.relay(channel.MsgChannelOpenInit, ccvProposal());
  for (const end of [CCV, REWARDS]) finishHandshake(consumer, end);
  provider.delegate(VALIDATORS[0], 9e6);
  provider.flush();
  return { provider, consumer };
}
