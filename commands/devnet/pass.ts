import { MsgExecLegacyContent, MsgSubmitProposal } from "#proto/cosmos/gov";
import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Args, Command } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { type Document, readDocument } from "../../src/cli/input/documents/document.ts";
import { readClassicProposal } from "../../src/cli/input/proposals/classic-proposal.ts";
import { findLegacyProposal } from "../../src/cli/input/proposals/legacy-proposal.ts";
import { readProposal } from "../../src/cli/input/proposals/proposal-file.ts";
import { outcomeLines } from "../../src/cli/output/devnet/provider.ts";
import { report } from "../../src/cli/output/printer.ts";
import { governanceOf } from "../../src/crypto/address.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { counted } from "../../src/text/words.ts";

export default class Pass extends Command {
  static override summary = "Submit a proposal, fund it, vote for it and skip to the result";
  static override description =
    `The file is that of "tx gov submit-proposal", or on a classic chain a legacy proposal. Its deposit may be left out. Every active validator votes yes: one whose key is not in the test keyring is impersonated. The exit code is 1 unless the proposal passes and its messages succeed.`;
  static override examples = ["icsd devnet pass proposal.json"];
  static override args = {
    file: Args.string({ required: true, description: "The proposal's JSON file, or - for standard input" }),
  };
  static override flags = outputFlag;

  async run() {
    const { args, flags } = await this.parse(Pass);
    const draft = MsgSubmitProposal.create(await this.#draft(await readDocument(this.io, args.file)));
    const proposal = toBase64(MsgSubmitProposal.encode(draft));
    const outcome = await withDevnet(this.context, (devnet) => devnet.pass({ proposal }));
    const turnout = `${counted(outcome.voters, "validator")} with ${outcome.percent_of_stake}% of the stake voted yes.`;
    report(this.io, flags, outcome, [turnout, ...outcomeLines(outcome)]);
    if (outcome.proposal.status !== "passed") this.context.exitCode = 1;
  }

  /** A legacy file's deposit is in the coin of the chain that it was written for, and is left out. */
  async #draft(document: Document): Promise<Partial<MsgSubmitProposal>> {
    const { io, context } = this;
    const legacy = findLegacyProposal(document);
    if (!legacy || !(await withDevnet(this.context, (devnet) => devnet.status())).classic)
      return readProposal(io, document);
    const { title, summary, content } = readClassicProposal(io, legacy);
    return {
      title,
      summary,
      messages: [pack(MsgExecLegacyContent, { content, authority: governanceOf(context.addresses) })],
    };
  }
}
