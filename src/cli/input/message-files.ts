import { ExplainedError, messageOf } from "../../encoding/explained-error.ts";
import { fromGoJson } from "../../encoding/json/from-go.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import type { Shell } from "../shell.ts";

// Every file that holds a message is read here, and nowhere else.

async function readFile<T>(shell: Shell, path: string, context: string, decode: (text: string) => T): Promise<T> {
  const text = (await shell.readFile(path)).toString();
  try {
    return decode(text);
  } catch (error) {
    const source = path === "-" ? "standard input" : path;
    throw new ExplainedError(`${context && `${context}: `}${messageOf(error)}`, [`The fault is in ${source}.`]);
  }
}

/** The file of `create-consumer` or `update-consumer`. */
export const readConsumerFile = <T extends object>(shell: Shell, type: MessageType<T>, path: string): Promise<T> =>
  readFile(shell, path, "consumer data unmarshalling failed", (text) =>
    fromGoJson(type, parseJson(text, { refuseRepeatedKeys: true })),
  );

/** A file of proto JSON. `context` is what gaiad puts in front of an error in it. */
export const readProtoFile = <T extends object>(shell: Shell, type: MessageType<T>, path: string, context = "") =>
  readFile(shell, path, context, (text) => fromProtoJson(type, parseJson(text)));

/** A file with one message of proto JSON on each line. */
export const readProtoLines = <T extends object>(shell: Shell, type: MessageType<T>, path: string): Promise<T[]> =>
  readFile(shell, path, "", (text) =>
    text
      .split("\n")
      .filter((line) => line.trim() !== "")
      .map((line) => fromProtoJson(type, parseJson(line))),
  );
