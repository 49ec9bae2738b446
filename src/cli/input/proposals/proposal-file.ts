import type { MsgSubmitProposal } from "#proto/cosmos/gov";
import { parseCoins } from "../../../encoding/coins.ts";
import type { Streams } from "../../terminal/streams.ts";
import { type Document, readDocument } from "../documents/document.ts";
import { adviseOnNotes, type FileNote } from "../documents/notes.ts";
import { structOf } from "../documents/struct-file.ts";
import { messageIn } from "../documents/typed-json.ts";
import { refuseLegacyProposal } from "./legacy-proposal.ts";

const FIELDS = ["messages", "metadata", "deposit", "title", "summary", "expedited"] as const;

type Proposal = Omit<MsgSubmitProposal, "proposer">;

export function proposalIn(document: Document): { proposal: Proposal; notes: readonly FileNote[] } {
  const file = structOf(document, "proposal", FIELDS);
  const proposal = {
    metadata: file.text("metadata"),
    title: file.text("title"),
    summary: file.text("summary"),
    expedited: file.boolean("expedited"),
    messages: file.list("messages").map(messageIn),
    initialDeposit: file.parsed("deposit", parseCoins),
  };
  return { proposal, notes: file.notes };
}

/** The file of `submit-proposal`. */
export const readProposalFile = async (io: Streams, path: string): Promise<Proposal> =>
  readProposal(io, await readDocument(io, path));

export function readProposal(io: Streams, document: Document): Proposal {
  refuseLegacyProposal(document);
  const file = proposalIn(document);
  adviseOnNotes(io, file);
  return file.proposal;
}
