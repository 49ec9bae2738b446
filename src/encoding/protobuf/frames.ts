import protobuf from "protobufjs/minimal.js";
import { concatBytes } from "../bytes.ts";

/** CometBFT's own limit. A genesis travels as one message. */
const MAX_MESSAGE_BYTES = 2 ** 31 - 1;
const MAX_PREFIX_BYTES = 5;

/** A message as the ABCI socket carries it: its length as a varint, then its bytes. */
export const toFrame = (message: Uint8Array): Uint8Array => protobuf.Writer.create().bytes(message).finish();

/** Where the frame at the start of `bytes` has its message. `undefined` while its length is incomplete. */
function boundsOf(bytes: Uint8Array): { start: number; end: number } | undefined {
  let length = 0;
  for (const [index, byte] of bytes.subarray(0, MAX_PREFIX_BYTES + 1).entries()) {
    length += (byte & 0x7f) * 2 ** (7 * index);
    if (index === MAX_PREFIX_BYTES || length > MAX_MESSAGE_BYTES) {
      throw new Error(`message exceeds max size (${MAX_MESSAGE_BYTES} bytes)`);
    }
    if (byte < 0x80) return { start: index + 1, end: index + 1 + length };
  }
  return undefined;
}

/** Cuts a stream into messages, however its chunks fall. */
export class FrameReader {
  #chunks: Uint8Array[] = [];
  #held = 0;
  /** Chunks are joined only once this much is held, so that a large message is copied once. */
  #needed = 0;

  /** The messages that this chunk completes. */
  read(chunk: Uint8Array): Uint8Array[] {
    this.#chunks.push(chunk);
    this.#held += chunk.length;
    if (this.#held < this.#needed) return [];

    const messages: Uint8Array[] = [];
    let rest = concatBytes(...this.#chunks);
    let bounds = boundsOf(rest);
    for (; bounds && bounds.end <= rest.length; bounds = boundsOf(rest)) {
      messages.push(rest.subarray(bounds.start, bounds.end));
      rest = rest.subarray(bounds.end);
    }
    [this.#chunks, this.#held, this.#needed] = [[rest], rest.length, bounds?.end ?? 0];
    return messages;
  }
}
