import { MsgSubmitProposal } from "#proto/cosmos/gov-legacy";
import { parseCoins } from "../../encoding/coins.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { Args, Flags, type FlagValues } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import { readDocument } from "../input/documents/document.ts";
import { readClassicProposal } from "../input/proposals/classic-proposal.ts";
import { findLegacyProposal, type LegacyKind } from "../input/proposals/legacy-proposal.ts";
import { txFlags } from "./flags.ts";
import { senderOf } from "./sender.ts";

export const proposalArguments = {
  file: Args.string({ required: true, description: "The proposal's file, or - for standard input" }),
};

export const proposalFlags = {
  ...txFlags,
  deposit: Flags.string({ description: "The first deposit, in place of the file's" }),
};

/** Submits one kind of a classic provider's proposals. */
export async function submitLegacyProposal(
  context: Context,
  flags: FlagValues<typeof proposalFlags>,
  kind: LegacyKind,
  path: string,
): Promise<void> {
  const document = await readDocument(context.io, path);
  const found = findLegacyProposal(document) ?? { kind, content: document, wrappers: [] };
  if (found.kind !== kind) {
    throw new ExplainedError(`${document.source} is a legacy ${found.kind} proposal, and no ${kind}`, [
      "`icsd tx gov submit-legacy-proposal --help` lists the kinds that can be submitted.",
    ]);
  }
  const proposal = readClassicProposal(context.io, found);
  const initialDeposit = parseCoins(flags.deposit ?? proposal.deposit);
  const sender = await senderOf(context, flags);
  await sender.send(MsgSubmitProposal, { content: proposal.content, initialDeposit, proposer: sender.address });
}
