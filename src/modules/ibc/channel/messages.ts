import { type Channel, Msg, type Packet, State } from "#proto/ibc/channel";
import type { AddressCodecs } from "../../../crypto/address.ts";
import { routes } from "../../framework/routes.ts";
import type { IbcContext } from "../context.ts";
import { channelErrors as errors, ibcErrors } from "../errors.ts";
import { splitId, validateChannelId, validatePortId } from "../identifiers.ts";
import { requireProof, validateSigner } from "../message-checks.ts";
import type { ChannelEnd } from "../port.ts";
import { stateName } from "./ends.ts";
import { closeConfirm, closeInit, openAck, openConfirm, openInit, openTry } from "./handshake.ts";
import { receivePacket } from "./receive.ts";
import { acknowledgePacket, timeOutPacket } from "./settle.ts";
import { validateChannel, validatePacket } from "./validation.ts";

function validateOwnEnd({ portId, channelId }: ChannelEnd): void {
  validatePortId(portId, "invalid port ID");
  if (splitId(channelId)?.kind !== "channel") throw errors.invalidIdentifier();
}

function requireStage(channel: Channel, stage: "INIT" | "TRYOPEN", message: string): void {
  if (channel.state === State[stage]) return;
  throw errors.invalidState(
    `channel state must be ${stage} in ${message}. expected: STATE_${stage}, got: ${stateName(channel.state)}`,
  );
}

function validateRelay({ signer, packet }: { signer: string; packet: Packet }, addresses: AddressCodecs): void {
  validateSigner(signer, addresses);
  validatePacket(packet);
}

function requireSequence(nextSequenceRecv: bigint): void {
  if (nextSequenceRecv === 0n) throw ibcErrors.invalidSequence("next sequence receive cannot be 0");
}

export const channelMessages = routes<IbcContext, typeof Msg>(Msg, {
  channelOpenInit: {
    check({ portId, channel, signer }, addresses) {
      validatePortId(portId, "invalid port ID");
      requireStage(channel, "INIT", "MsgChannelOpenInit");
      if (channel.counterparty.channelId !== "") {
        throw errors.invalidCounterparty("counterparty channel identifier must be empty");
      }
      validateSigner(signer, addresses);
      validateChannel(channel);
    },
    run: openInit,
  },
  channelOpenTry: {
    check({ portId, previousChannelId, channel, proofInit, signer }, addresses) {
      validatePortId(portId, "invalid port ID");
      if (previousChannelId !== "") {
        throw errors.invalidIdentifier(
          "previous channel identifier must be empty, this field has been deprecated as crossing hellos are no longer supported",
        );
      }
      requireProof(proofInit, "init proof");
      requireStage(channel, "TRYOPEN", "MsgChannelOpenTry");
      validateChannelId(channel.counterparty.channelId, "invalid counterparty channel ID");
      validateSigner(signer, addresses);
      validateChannel(channel);
    },
    run: openTry,
  },
  channelOpenAck: {
    check(message, addresses) {
      validateOwnEnd(message);
      validateChannelId(message.counterpartyChannelId, "invalid counterparty channel ID");
      requireProof(message.proofTry, "try proof");
      validateSigner(message.signer, addresses);
    },
    run: openAck,
  },
  channelOpenConfirm: {
    check(message, addresses) {
      validateOwnEnd(message);
      requireProof(message.proofAck, "acknowledgement proof");
      validateSigner(message.signer, addresses);
    },
    run: openConfirm,
  },
  channelCloseInit: {
    check(message, addresses) {
      validateOwnEnd(message);
      validateSigner(message.signer, addresses);
    },
    run: closeInit,
  },
  channelCloseConfirm: {
    check(message, addresses) {
      validateOwnEnd(message);
      requireProof(message.proofInit, "init proof");
      validateSigner(message.signer, addresses);
    },
    run: closeConfirm,
  },
  recvPacket: {
    check(message, addresses) {
      requireProof(message.proofCommitment, "commitment proof");
      validateRelay(message, addresses);
    },
    run: receivePacket,
  },
  timeout: {
    check(message, addresses) {
      requireProof(message.proofUnreceived, "unreceived proof");
      requireSequence(message.nextSequenceRecv);
      validateRelay(message, addresses);
    },
    run: timeOutPacket,
  },
  timeoutOnClose: {
    check(message, addresses) {
      requireSequence(message.nextSequenceRecv);
      requireProof(message.proofUnreceived, "unreceived proof");
      requireProof(message.proofClose, "proof of closed counterparty channel end");
      validateRelay(message, addresses);
    },
    run: timeOutPacket,
  },
  acknowledgement: {
    check(message, addresses) {
      requireProof(message.proofAcked, "acknowledgement proof");
      if (message.acknowledgement.length === 0) throw errors.invalidAcknowledgement("ack bytes cannot be empty");
      validateRelay(message, addresses);
    },
    run: acknowledgePacket,
  },
});
