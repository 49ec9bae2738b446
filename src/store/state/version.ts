import type { Time } from "../../encoding/time.ts";
import type { Digests } from "./digest.ts";
import { Cell, jsonCodec, type RecordChanges, type Records, type ValueCodec } from "./records.ts";

/** The block that left the state as it is. */
export interface BlockStamp {
  readonly chainId: string;
  readonly height: bigint;
  readonly time: Time;
}

export interface Version extends BlockStamp {
  readonly digests: Digests;
  /** The earliest height that history still holds. */
  readonly earliestHeight: bigint;
}

const KEY = "#version";
const json = jsonCodec<[chainId: string, height: string, time: string, earliestHeight: string, digests: Digests]>();

const codec: ValueCodec<Version> = {
  encode: (v) => json.encode([v.chainId, `${v.height}`, `${v.time}`, `${v.earliestHeight}`, v.digests]),
  decode(bytes) {
    const [chainId, height, time, earliestHeight, digests] = json.decode(bytes);
    return { chainId, height: BigInt(height), time: BigInt(time), earliestHeight: BigInt(earliestHeight), digests };
  },
};

/** `undefined` before the first block. */
export const versionOf = (records: Records): Version | undefined => records.get(KEY)?.read(codec);

export const putVersion = (records: RecordChanges, version: Version): void => records.put(KEY, Cell.of(codec, version));
