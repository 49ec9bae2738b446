import { fromBase64, fromHex } from "../../encoding/bytes.ts";
import { attempt } from "../../errors/attempt.ts";
import { readBytes } from "../../home/files.ts";
import { Flags, scopeOf } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";

/** Bytes as gaiad's queries take them: the contents of the file of that name, or else hex, or else base64. */
export async function readTypedBytes(text: string, io: Streams): Promise<Uint8Array> {
  const bytes =
    attempt(() => readBytes(io.resolvePath(text))) ?? attempt(() => fromHex(text)) ?? attempt(() => fromBase64(text));
  if (bytes) return bytes;
  throw new Error("input string is neither a valid file path, hex, or base64 encoded");
}

export const bytesFlag = Flags.custom<Uint8Array>({
  parse: (text, command) => readTypedBytes(text, scopeOf(command).context.io),
});
