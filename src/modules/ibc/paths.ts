// IBC's keys are paths in text (ICS-24), since the other chain must spell them to check a proof.
import type { Height } from "#proto/ibc/client";
import { convertKey, type KeyCodec, pair, restText, textToHex, tuple, uint64 } from "../../store/collections/keys.ts";
import { formatHeight, parseHeight } from "./height.ts";
import type { ChannelEnd } from "./port.ts";

/** A name between two fixed texts. The second starts with a slash, which no name contains. */
export function between(opening: string, closing: string): KeyCodec<string> {
  const [start, end] = [textToHex(opening), textToHex(closing)];
  return {
    prefixSafe: true,
    encode: (name) => start + textToHex(name) + end,
    decode(hex) {
      let slash = start.length;
      while (slash < hex.length && !hex.startsWith("2f", slash)) slash += 2;
      return [restText.decode(hex.slice(start.length, slash))[0], hex.slice(slash + end.length)];
    },
  };
}

/** `/{name}` at the end of a path. */
export const lastName: KeyCodec<string> = { ...between("/", ""), prefixSafe: false };

/** `{revision}-{height}` and then fixed text. */
export const heightText = (closing = ""): KeyCodec<Height> =>
  convertKey(
    restText,
    (height) => formatHeight(height) + closing,
    (text) => parseHeight(text.slice(0, text.length - closing.length)),
  );

/** Unlike the text form, it sorts as heights do. */
export const sortableHeight: KeyCodec<Height> = convertKey(
  pair(uint64, uint64),
  (height) => [height.revisionNumber, height.revisionHeight] as const,
  ([revisionNumber, revisionHeight]) => ({ revisionNumber, revisionHeight }),
);

const channelThen = (channel: KeyCodec<string>): KeyCodec<ChannelEnd> =>
  convertKey(
    pair(between("/ports/", "/channels"), channel),
    ({ portId, channelId }) => [portId, channelId] as const,
    ([portId, channelId]) => ({ portId, channelId }),
  );

/** `/ports/{port}/channels/{channel}` */
export const channelPath = channelThen(lastName);

/** `/ports/{port}/channels/{channel}/sequences/{sequence}` */
export const packetPath = tuple<[ChannelEnd, bigint]>(
  channelThen(between("/", "/sequences")),
  convertKey<string, bigint>(lastName, String, BigInt),
);
