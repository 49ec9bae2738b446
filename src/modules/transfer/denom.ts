// A token's full name is the channels that it came through, the last one first, and then its name at home.

import type { Packet } from "#proto/ibc/channel";
import type { Denom } from "#proto/ibc/transfer";
import { validateHash } from "../../cometbft/header.ts";
import { digestHex } from "../../crypto/hash.ts";
import { isBlank } from "../../encoding/blank.ts";
import { fromHex, type Hex, toHex } from "../../encoding/bytes.ts";
import { validateDenom } from "../../encoding/coins.ts";
import { withContext } from "../../errors/chain-error.ts";
import { ascending } from "../../structures/order.ts";
import { splitId, validateChannelId, validatePortId } from "../ibc/identifiers.ts";
import { type ChannelEnd, destinationOf, isSameEnd, sourceOf } from "../ibc/port.ts";
import { errors } from "./errors.ts";

export const VOUCHER_PREFIX = "ibc/";

/** `transfer/channel-0/uatom` */
export const denomPath = ({ trace, base }: Denom): string =>
  [...trace.flatMap(({ portId, channelId }) => [portId, channelId]), base].join("/");

/** A name at home may hold slashes too, so the hops end where the second of a pair is no channel's or client's id. */
export function parseDenomPath(path: string): Denom {
  const parts = path.split("/");
  const trace: ChannelEnd[] = [];
  for (let at = 0; parts.length > 2 && splitId(parts[at + 1] ?? ""); at += 2) {
    trace.push({ portId: parts[at] ?? "", channelId: parts[at + 1] ?? "" });
  }
  return { base: parts.slice(trace.length * 2).join("/"), trace };
}

export const denomHash = (denom: Denom): Hex => digestHex("sha256", denomPath(denom));

/** What the bank calls it: its own name at home, and `ibc/HASH` anywhere else. */
export const localDenom = (denom: Denom): string =>
  denom.trace.length === 0 ? denom.base : VOUCHER_PREFIX + denomHash(denom).toUpperCase();

/** Whether the token last came in through this end, so that to leave by it is to go back. */
export const cameThrough = ({ trace: [last] }: Denom, end: ChannelEnd): boolean =>
  last !== undefined && isSameEnd(last, end);

/** The full name that a packet's token has on the chain that receives it. */
export const receivedDenom = (packet: Packet, denom: Denom): Denom => ({
  base: denom.base,
  trace: cameThrough(denom, sourceOf(packet)) ? denom.trace.slice(1) : [destinationOf(packet), ...denom.trace],
});

export const sortDenoms = (denoms: readonly Denom[]): Denom[] =>
  denoms.toSorted(
    (a, b) => ascending(a.base, b.base) || a.trace.length - b.trace.length || ascending(denomPath(a), denomPath(b)),
  );

export function validateTrace({ base, trace }: Denom): void {
  if (isBlank(base)) throw errors.invalidDenom("base denomination cannot be blank");
  for (const { portId, channelId } of trace) {
    validatePortId(portId, `invalid trace: invalid hop source port ID ${portId}`);
    validateChannelId(channelId, `invalid trace: invalid hop source channel ID ${channelId}`);
  }
}

export function parseDenomHash(text: string): Hex {
  const hash = fromHex(text);
  validateHash(hash);
  return toHex(hash);
}

/** A denom of the bank's, which must be a voucher's whole name if it starts as one. */
export function validateIbcDenom(denom: string): void {
  validateDenom(denom);
  if (!`${denom}/`.startsWith(VOUCHER_PREFIX)) return;
  const hash = denom.slice(VOUCHER_PREFIX.length);
  if (hash === "") {
    throw errors.invalidDenom(`denomination should be prefixed with the format 'ibc/{hash(trace + "/" + ${denom})}'`);
  }
  withContext(`invalid denom trace hash ${hash}`, () => parseDenomHash(hash));
}
