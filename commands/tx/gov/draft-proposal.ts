import { existsSync } from "node:fs";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { draftProposal } from "../../../src/cli/input/proposals/draft.ts";
import { fileText } from "../../../src/cli/plan/proposal.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { governanceOf } from "../../../src/crypto/address.ts";
import { ExplainedError } from "../../../src/errors/explained-error.ts";
import { writeAtomically } from "../../../src/home/files.ts";

const [PROPOSAL, METADATA] = ["draft_proposal.json", "draft_metadata.json"];

export default class DraftProposal extends Command {
  static override summary = "Write the skeleton of a proposal's file";
  static override description =
    `It asks for what no flag gives, and writes ${PROPOSAL} and ${METADATA}. For a change to a consumer, \`icsd consumer apply\` writes the whole proposal.`;
  static override examples = [
    "icsd tx gov draft-proposal",
    "icsd tx gov draft-proposal --type remove-consumer --title 'Stop Pion' --summary 'It is done' --deposit 10stake",
  ];
  static override flags = {
    ...txFlags,
    type: Flags.string({ description: "text, a message's name such as update-consumer, or any message's type URL" }),
    title: Flags.string({ description: "The proposal's title" }),
    summary: Flags.string({ description: "The proposal's summary" }),
    deposit: Flags.string({ description: "The first deposit" }),
    "skip-metadata": Flags.boolean({ description: `Do not write ${METADATA}` }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(DraftProposal);
    const { io, context } = this;
    const taken = [PROPOSAL, ...(flags["skip-metadata"] ? [] : [METADATA])].find((it) =>
      existsSync(io.resolvePath(it)),
    );
    if (taken) throw new ExplainedError(`${taken} exists`, ["Move it away first."]);
    const { proposal, metadata } = await draftProposal(io.prompts, flags, governanceOf(context.addresses));
    writeAtomically(io.resolvePath(PROPOSAL), fileText(proposal));
    if (!flags["skip-metadata"]) writeAtomically(io.resolvePath(METADATA), fileText(metadata));
    io.print(`Wrote ${PROPOSAL}. Fill it in, and send it with: icsd tx gov submit-proposal ${PROPOSAL}`);
  }
}
