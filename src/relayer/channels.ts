import {
  type IdentifiedChannel,
  MsgChannelCloseConfirm,
  MsgChannelOpenAck,
  MsgChannelOpenConfirm,
  MsgChannelOpenInit,
  MsgChannelOpenTry,
  type Order,
  State,
} from "#proto/ibc/channel";
import { Query } from "#proto/ibc/channel-query";
import { queryAll } from "../client/query.ts";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import { isSameEnd } from "../modules/ibc/port.ts";
import { state } from "../modules/ibc/state.ts";
import { type Path, type RelayChain, reversed, submitForId } from "./chain.ts";
import { connectionsOf } from "./connections.ts";
import type { Errand, Witness } from "./delivery.ts";

export interface ChannelTerms {
  /** On the chain that proposes the channel, as is `portId`. */
  readonly connectionId: string;
  readonly portId: string;
  readonly counterpartyPortId: string;
  readonly ordering: Order;
  /** When empty, the port's owner chooses. */
  readonly version: string;
}

/** A channel, seen from a path's first chain. */
export interface ChannelPair {
  readonly near: IdentifiedChannel;
  /** Absent until the other chain has answered the proposal. */
  readonly far: IdentifiedChannel | undefined;
  readonly farConnectionId: string;
}

async function endsOf(path: Path) {
  const connections = await connectionsOf(path);
  const { channels } = await queryAll(path.from.chain.node, Query.channels, {});
  return channels.flatMap((end) => {
    const connection = connections.find(({ id }) => id === end.connectionHops[0]);
    return connection ? [{ end, farConnectionId: connection.counterparty.connectionId }] : [];
  });
}

export async function channelsOf(path: Path): Promise<ChannelPair[]> {
  const farEnds = (await endsOf(reversed(path))).map(({ end }) => end);
  return (await endsOf(path)).map(({ end: near, farConnectionId }) => {
    const isAnswered = near.counterparty.channelId !== "";
    const far = farEnds.find((end) =>
      isAnswered ? isSameEnd(end, near.counterparty) : isSameEnd(end.counterparty, near),
    );
    return { near, far, farConnectionId };
  });
}

/** Begins a handshake, and gives the channel's id on that chain. */
export function proposeChannel(chain: RelayChain, terms: ChannelTerms): Promise<string> {
  const { connectionId, portId, counterpartyPortId, ordering, version } = terms;
  const counterparty = { portId: counterpartyPortId, channelId: "" };
  const channel = { state: State.INIT, ordering, counterparty, connectionHops: [connectionId], version };
  return submitForId(chain, pack(MsgChannelOpenInit, { portId, channel, signer: chain.signer.address }), "channel_id");
}

type Step = (proof: Uint8Array, stamp: Witness["stamp"]) => Any;

/** The message that the far chain needs next, given a proof of the near end. */
function nextStep({ near, far, farConnectionId }: ChannelPair): Step | undefined {
  const { portId, channelId } = near.counterparty;
  const counterpartyVersion = near.version;
  if (near.state === State.INIT && !far && farConnectionId !== "") {
    const channel = { ...near, state: State.TRYOPEN, counterparty: near, connectionHops: [farConnectionId] };
    return (proofInit, stamp) =>
      pack(MsgChannelOpenTry, { portId, previousChannelId: "", channel, counterpartyVersion, proofInit, ...stamp });
  }
  if (near.state === State.TRYOPEN && far?.state === State.INIT) {
    const answer = { counterpartyChannelId: near.channelId, counterpartyVersion };
    return (proofTry, stamp) => pack(MsgChannelOpenAck, { portId, channelId, ...answer, proofTry, ...stamp });
  }
  if (near.state === State.OPEN && far?.state === State.TRYOPEN) {
    return (proofAck, stamp) => pack(MsgChannelOpenConfirm, { portId, channelId, proofAck, ...stamp });
  }
  if (near.state === State.CLOSED && (far?.state === State.OPEN || far?.state === State.TRYOPEN)) {
    return (proofInit, stamp) => pack(MsgChannelCloseConfirm, { portId, channelId, proofInit, ...stamp });
  }
  return undefined;
}

/** The next step in opening or closing the channel, if it is the far chain's turn. */
export function handshakeErrands(pair: ChannelPair): Errand[] {
  const step = nextStep(pair);
  return step ? [async ({ prove, stamp }) => [step((await prove(state.channels, pair.near)).proof, stamp)]] : [];
}
