import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { isJsonObject } from "../../encoding/json/value.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import type { ConsumerWish } from "../../plan/consumer.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import type { Directory } from "./directory.ts";
import { type Document, readDocument, readPart } from "./documents/document.ts";
import { membersOf } from "./documents/field-names.ts";
import { readGoFields } from "./documents/message-reader.ts";
import { adviseOnNotes } from "./documents/notes.ts";
import { structOf } from "./documents/struct-file.ts";
import { refuseLegacyProposal } from "./proposals/legacy-proposal.ts";
import { withListedAddresses } from "./validator-lists.ts";

/** What the file of `create-consumer` and the output of `consumer-chain` have, and an update has not. */
const OTHER_FIELDS = ["chain_id", "submitter", "owner_address", "phase", "client_id"] as const;

function withoutOtherFields(document: Document): Document {
  const rest = membersOf(document, OTHER_FIELDS).filter(({ name }) => name === undefined);
  const json = Object.fromEntries(rest.map(({ key, part }) => [key, part.json]));
  return isJsonObject(document.json) ? { ...document, json } : document;
}

/** A message has every field. Only those that the file gave a value are wished for. */
function writtenPart(type: MessageType<object>, message: object, written: WrittenFields, prefix = ""): object {
  const given = type.fields.filter(({ name }) => (written.get(prefix + name)?.written ?? null) !== null);
  const entries = given.map((field) => {
    const [value, path] = [Reflect.get(message, field.property), prefix + field.name];
    const hasMembers = field.kind === "message" && isJsonObject(written.get(path)?.written);
    return [field.property, hasMembers ? writtenPart(field.type, value, written, `${path}.`) : value];
  });
  return Object.fromEntries(entries);
}

/** The file of `create-consumer` or `update-consumer`, or what `query provider consumer-chain` prints. */
export async function readConsumerWish(directory: Directory, path: string) {
  const { io, addresses } = directory;
  const document = await readDocument(io, path);
  refuseLegacyProposal(document);
  const file = readGoFields(MsgUpdateConsumer, withoutOtherFields(document));
  adviseOnNotes(io, file);
  const others = structOf(document, "consumer", OTHER_FIELDS);
  const message = await withListedAddresses(directory, file.message);
  // A query's output names whoever owned the chain then. That is no wish in a copy for a new chain, or one for Top N.
  const isCopy = others.text("phase") !== "" && message.consumerId === "";
  const shownOwner = isCopy || message.powerShapingParameters?.topN ? "" : others.text("owner_address");
  const owner = message.newOwnerAddress.trim() || shownOwner;
  const wish: ConsumerWish = {
    ...writtenPart(MsgUpdateConsumer, message, file.fields),
    chainId: others.text("chain_id"),
    newOwnerAddress: ["", "gov"].includes(owner)
      ? owner
      : readPart(document, () => addresses.account.format(addresses.account.parseWithPlainError(owner))),
  };
  return { wish, written: file.fields };
}
