import { fromBase64, fromHex } from "../../encoding/bytes.ts";
import { readBytes } from "../../home/files.ts";
import { Command, Flags } from "../framework/command.ts";

/** Bytes as gaiad's queries take them: the contents of the file of that name, or else hex, or else base64. */
export async function readTypedBytes(text: string, command: unknown): Promise<Uint8Array> {
  const fromFile = (path: string) => readBytes(command instanceof Command ? command.shell.resolvePath(path) : path);
  for (const read of [fromFile, fromHex, fromBase64]) {
    try {
      return read(text);
    } catch {
      // Not in this form. The error below names all three.
    }
  }
  throw new Error("input string is neither a valid file path, hex, or base64 encoded");
}

export const bytesFlag = Flags.custom<Uint8Array>({ parse: readTypedBytes });
