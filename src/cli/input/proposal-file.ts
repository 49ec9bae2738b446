import type { MsgSubmitProposal } from "#proto/cosmos/gov";
import { parseCoins } from "../../encoding/coins.ts";
import type { Shell } from "../shell.ts";
import { readDocument } from "./document.ts";
import { refuseLegacyProposal } from "./legacy-proposal.ts";
import { adviseOnNotes } from "./notes.ts";
import { structOf } from "./struct-file.ts";
import { messageIn } from "./typed-json.ts";

const FIELDS = ["messages", "metadata", "deposit", "title", "summary", "expedited"] as const;

/** The file of `submit-proposal`. */
export async function readProposalFile(shell: Shell, path: string): Promise<Omit<MsgSubmitProposal, "proposer">> {
  const document = await readDocument(shell, path);
  refuseLegacyProposal(document);
  const file = structOf(document, "proposal", FIELDS);
  adviseOnNotes(shell, file);
  return {
    metadata: file.text("metadata"),
    title: file.text("title"),
    summary: file.text("summary"),
    expedited: file.boolean("expedited"),
    messages: file.list("messages").map(messageIn),
    initialDeposit: file.parsed("deposit", parseCoins),
  };
}
