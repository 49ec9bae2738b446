import { type SignatureDescriptor, SignatureDescriptors } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import { rethrow } from "../../encoding/chain-error.ts";
import { ExplainedError, messageOf } from "../../encoding/explained-error.ts";
import { fromGoJson } from "../../encoding/json/from-go.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import type { Json } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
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

/** A file that is not one message, such as a proposal's. */
export const readJsonFile = <T>(shell: Shell, path: string, decode: (json: Json) => T, context = ""): Promise<T> =>
  readFile(shell, path, context, (text) => decode(parseJson(text, { refuseRepeatedKeys: true })));

/** The file of `create-consumer` or `update-consumer`. */
export const readConsumerFile = <T extends object>(shell: Shell, type: MessageType<T>, path: string): Promise<T> =>
  readFile(shell, path, "consumer data unmarshalling failed", (text) =>
    fromGoJson(type, parseJson(text, { refuseRepeatedKeys: true })),
  );

/** A file of proto JSON. `context` is what gaiad puts in front of an error in it. */
export const readProtoFile = <T extends object>(shell: Shell, type: MessageType<T>, path: string, context = "") =>
  readFile(shell, path, context, (text) => fromProtoJson(type, parseJson(text)));

const linesOf = (text: string): string[] => text.split("\n").filter((line) => line.trim() !== "");

const parseTx = (text: string): Tx => rethrow(() => fromProtoJson(Tx, parseJson(text)), sdkErrors.txDecode);

/** What --generate-only or `tx sign` wrote. */
export const readTxFile = (shell: Shell, path: string): Promise<Tx> => readFile(shell, path, "", parseTx);

/** A file with one transaction on each line. */
export const readTxLines = (shell: Shell, path: string): Promise<Tx[]> =>
  readFile(shell, path, "", (text) => linesOf(text).map(parseTx));

/** What `tx sign-batch --signature-only` wrote. */
export const readSignatureLines = (shell: Shell, path: string): Promise<SignatureDescriptor[]> =>
  readFile(shell, path, "", (text) =>
    linesOf(text).flatMap((line) => fromProtoJson(SignatureDescriptors, parseJson(line)).signatures),
  );
