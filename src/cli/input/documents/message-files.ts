import { type SignatureDescriptor, SignatureDescriptors } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import type { MessageType } from "../../../encoding/protobuf/descriptor.ts";
import { splitLines } from "../../../encoding/text.ts";
import { ExplainedError, explained, hintsOf, messageOf } from "../../../errors/explained-error.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { LARGEST_FILE } from "../../../home/files.ts";
import { type Streams, sourceName } from "../../terminal/streams.ts";
import { type Document, parseDocument, parseJsonDocument, readDocument, reading } from "./document.ts";
import { readProtoMessage } from "./message-reader.ts";

/** A file of proto JSON. `context` is what gaiad puts in front of an error in it. */
export async function readProtoFile<T extends object>(io: Streams, type: MessageType<T>, path: string, context = "") {
  const document = await readDocument(io, path, { context });
  return reading(context, () => readProtoMessage(type, document));
}

function notATx(error: unknown): never {
  throw new ExplainedError(sdkErrors.txDecode(messageOf(error)).message, hintsOf(error));
}

/** What --generate-only or `tx sign` wrote. */
export async function readTxFile(io: Streams, path: string): Promise<Tx> {
  return parseDocument(await io.readText(path), sourceName(path))
    .then((document) => readProtoMessage(Tx, document))
    .catch(notATx);
}

/** The documents of a file that has one on each line. */
function documentsOn(text: string, source: string): Document[] {
  return splitLines(text).flatMap((line, index) => {
    try {
      return line.trim() === "" ? [] : [{ ...parseJsonDocument(line, source), lineOf: () => index + 1 }];
    } catch (error) {
      throw explained(error, [`The fault is in ${source}, line ${index + 1}.`]);
    }
  });
}

/** A file with one transaction on each line. */
export async function readTxLines(io: Streams, path: string): Promise<Tx[]> {
  const text = await io.readText(path, LARGEST_FILE);
  try {
    return documentsOn(text, sourceName(path)).map((line) => readProtoMessage(Tx, line));
  } catch (error) {
    return notATx(error);
  }
}

/** What `tx sign-batch --signature-only` wrote. */
export async function readSignatureLines(io: Streams, path: string): Promise<SignatureDescriptor[]> {
  const lines = documentsOn(await io.readText(path, LARGEST_FILE), sourceName(path));
  return lines.flatMap((line) => readProtoMessage(SignatureDescriptors, line).signatures);
}
