import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import type { Streams } from "../terminal/streams.ts";
import { readDocument, reading } from "./documents/document.ts";
import { type MessageFile, readGoMessage } from "./documents/message-reader.ts";
import { refuseLegacyProposal } from "./proposals/legacy-proposal.ts";

const context = "consumer data unmarshalling failed";

/** The file of `create-consumer` or `update-consumer`. */
export async function readConsumerFile<T extends object>(
  io: Streams,
  type: MessageType<T>,
  path: string,
): Promise<MessageFile<T>> {
  const document = await readDocument(io, path, { context });
  refuseLegacyProposal(document);
  return reading(context, () => readGoMessage(type, document));
}
