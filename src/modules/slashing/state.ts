import { Params, ValidatorSigningInfo } from "#proto/cosmos/slashing";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { address, pair, sized, uint64 } from "../../store/collections/keys.ts";
import { unmetered } from "../../store/collections/map.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { jsonCodec, type ValueCodec } from "../../store/state/records.ts";
import type { Context } from "../framework/context.ts";

/** For each validator, the height of the block that last counted it in its record. */
export type Streaks = ReadonlyMap<ConsensusAddress, bigint>;

const rows = jsonCodec<[ConsensusAddress, string][]>();
const streaksValue: ValueCodec<Streaks> = {
  encode: (streaks) => rows.encode(Array.from(streaks, ([signer, height]) => [signer, `${height}`])),
  decode: (bytes) => new Map(rows.decode(bytes).map(([signer, height]) => [signer, BigInt(height)])),
};

const signer = sized(address<ConsensusAddress>());

const { map, set, item } = defineStore("slashing");

export const state = {
  params: item(0, Params),
  /** The `indexOffset` of a validator on a streak is behind: `upToDate` makes it good. */
  signingInfos: map(1, signer, ValidatorSigningInfo, upToDateLength),
  /** The places in each validator's window at which it did not sign. */
  missedBlocks: set(2, pair(signer, uint64)),
  /** Validators with a clean window that have signed every block since. They cost a block no write. */
  streaks: item(3, streaksValue),
};

export const phantoms = {
  keys: new Phantom(3, signer),
};

/** A stored record, with the blocks of its validator's streak counted in. */
export function upToDate(ctx: Context, address: ConsensusAddress, info: ValidatorSigningInfo): ValidatorSigningInfo {
  const countedAt = state.streaks.get(unmetered(ctx))?.get(address);
  return countedAt === undefined ? info : { ...info, indexOffset: info.indexOffset + ctx.block.height - countedAt };
}

function upToDateLength(info: ValidatorSigningInfo, address: ConsensusAddress, ctx: Context): number {
  return ValidatorSigningInfo.encode(upToDate(ctx, address, info)).length;
}
