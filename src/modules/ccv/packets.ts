import {
  ConsumerPacketData,
  ConsumerPacketDataType,
  ConsumerPacketDataV1,
  type SlashPacketData,
  ValidatorSetChangePacketData,
} from "#proto/ccv/shared";
import { Infraction, InfractionEnum } from "#proto/cosmos/staking";
import { MAX_ADDRESS_BYTES } from "../../crypto/address.ts";
import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { ccvErrors } from "./errors.ts";

/** The one byte with which a packet is acknowledged. A bounced slash request is to be sent again later. */
export const PacketResult = { RECEIVED: 1, HANDLED: 2, BOUNCED: 3 } as const;
export type PacketResult = (typeof PacketResult)[keyof typeof PacketResult];

export const encodeValidatorSetChange = (change: ValidatorSetChangePacketData): Uint8Array =>
  toUtf8(stringifyJson(toProtoJson(ValidatorSetChangePacketData, change)));

/** Consumers write the protocol's first form, which has other names for the same infraction numbers. */
export const encodeConsumerPacket = (packet: ConsumerPacketData): Uint8Array =>
  toUtf8(stringifyJson(toProtoJson(ConsumerPacketDataV1, packet)));

/** Reads either form. */
export function decodeConsumerPacket(bytes: Uint8Array): ConsumerPacketData {
  const json = parseJson(fromUtf8(bytes));
  try {
    return fromProtoJson(ConsumerPacketData, json);
  } catch (error) {
    const packet = fromProtoJson(ConsumerPacketDataV1, json);
    if (packet.type === ConsumerPacketDataType.VSCM) throw error;
    return packet;
  }
}

export function checkSlashRequest({ validator, infraction }: SlashPacketData): void {
  const { invalidPacketData } = ccvErrors;
  const { length } = validator.address;
  if (length === 0 || length > MAX_ADDRESS_BYTES) {
    const fault =
      length === 0 ? "addresses cannot be empty" : `address max length is ${MAX_ADDRESS_BYTES}, got ${length}`;
    throw invalidPacketData(`invalid validator: ${fault}: unknown address`);
  }
  if (validator.power === 0n) throw invalidPacketData("validator power cannot be zero");
  if (infraction !== Infraction.DOUBLE_SIGN && infraction !== Infraction.DOWNTIME) {
    throw invalidPacketData(`invalid infraction type: ${enumName(InfractionEnum, infraction)}`);
  }
}
