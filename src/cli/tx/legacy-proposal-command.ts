import { MsgSubmitProposal } from "#proto/cosmos/gov-legacy";
import { parseCoins } from "../../encoding/coins.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { Args, Flags } from "../framework/command.ts";
import { readDocument } from "../input/documents/document.ts";
import { readClassicProposal } from "../input/proposals/classic-proposal.ts";
import { findLegacyProposal, type LegacyKind } from "../input/proposals/legacy-proposal.ts";
import { TxCommand, txFlags } from "./tx-command.ts";

export const proposalArguments = {
  file: Args.string({ required: true, description: "The proposal's file, or - for standard input" }),
};

export const proposalFlags = {
  ...txFlags,
  deposit: Flags.string({ description: "The first deposit, in place of the file's" }),
};

/** A command that submits one kind of a classic provider's proposals. */
export abstract class LegacyProposalCommand extends TxCommand {
  async submit(kind: LegacyKind, path: string, deposit: string | undefined): Promise<void> {
    const document = await readDocument(this.shell, path);
    const found = findLegacyProposal(document) ?? { kind, content: document, wrappers: [] };
    if (found.kind !== kind) {
      throw new ExplainedError(`${document.source} is a legacy ${found.kind} proposal, and no ${kind}`, [
        "`icsd tx gov submit-legacy-proposal --help` lists the kinds that can be submitted.",
      ]);
    }
    const proposal = readClassicProposal(this.shell, found);
    const initialDeposit = parseCoins(deposit ?? proposal.deposit);
    const { address: proposer } = await this.sender();
    await this.send(MsgSubmitProposal, { content: proposal.content, initialDeposit, proposer });
  }
}
