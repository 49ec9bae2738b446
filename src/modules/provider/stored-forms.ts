import { ConsensusValidator, ConsumerIds, type ConsumerPhase } from "#proto/ccv/provider";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBytes, addressToBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { SECOND, splitTime, type Time, ZERO_TIME } from "../../encoding/time.ts";
import type { ValueCodec } from "../../store/state/records.ts";
import { asConsumerId, type ConsumerId } from "../ccv/identifiers.ts";

/** A validator's place in one chain's set. */
export interface Member {
  /** Its address on the provider, whichever chain's set this is. */
  readonly address: ConsensusAddress;
  /** The key that it signs this chain's blocks with. */
  readonly publicKey: PublicKey;
  readonly power: bigint;
  /** The provider's height when it last entered a consumer's set. Zero in the provider's own. */
  readonly joinHeight: bigint;
}

export const memberToProto = ({ address, publicKey, power, joinHeight }: Member): ConsensusValidator => ({
  providerConsAddr: addressToBytes(address),
  publicKey,
  power,
  joinHeight,
});

export const memberFromProto = ({
  providerConsAddr,
  publicKey = {},
  power,
  joinHeight,
}: ConsensusValidator): Member => ({
  address: addressFromBytes(providerConsAddr),
  publicKey,
  power,
  joinHeight,
});

export const memberValue: ValueCodec<Member> = {
  encode: (member) => ConsensusValidator.encode(memberToProto(member)),
  decode: (bytes) => memberFromProto(ConsensusValidator.decode(bytes)),
};

export const idsValue: ValueCodec<readonly ConsumerId[]> = {
  encode: (ids) => ConsumerIds.encode({ ids }),
  decode: (bytes) => ConsumerIds.decode(bytes).ids.map(asConsumerId),
};

/** Four bytes, big-endian, and then four that are never used. */
export const phaseValue: ValueCodec<ConsumerPhase> = {
  encode: (phase) => Buffer.of(0, 0, 0, phase, 0, 0, 0, 0),
  decode: (bytes) => Buffer.from(bytes).readUInt32BE() as ConsumerPhase,
};

const GO_TIME = { length: 15, version: 1, secondsAt: 1, nanosAt: 9, zoneAt: 13, utc: -1 };

/** Go's binary form of a time, which counts seconds from the year 1. */
export const goTimeValue: ValueCodec<Time> = {
  encode(time) {
    const { seconds, nanos } = splitTime(time - ZERO_TIME);
    const bytes = Buffer.alloc(GO_TIME.length);
    bytes.writeUInt8(GO_TIME.version);
    bytes.writeBigInt64BE(seconds, GO_TIME.secondsAt);
    bytes.writeUInt32BE(Number(nanos), GO_TIME.nanosAt);
    bytes.writeInt16BE(GO_TIME.utc, GO_TIME.zoneAt);
    return bytes;
  },
  decode(stored) {
    const bytes = Buffer.from(stored);
    return ZERO_TIME + bytes.readBigInt64BE(GO_TIME.secondsAt) * SECOND + BigInt(bytes.readUInt32BE(GO_TIME.nanosAt));
  },
};
