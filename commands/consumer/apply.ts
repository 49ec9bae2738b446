import { Command, Flags } from "../../src/cli/framework/command.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { report } from "../../src/cli/output/printer.ts";
import { applyFlags, fileArgument, sendingFlags } from "../../src/cli/plan/flags.ts";
import { openPlanRun } from "../../src/cli/plan/plan-run.ts";
import { proposalFor, writeProposal } from "../../src/cli/plan/proposal.ts";
import { consumerHeading, consumerSubject, consumerTask } from "../../src/cli/plan/tasks.ts";

export default class ConsumerApply extends Command {
  static override summary = "Register or change a consumer so that it matches its file";
  static override description =
    "It sends only what differs, and is safe to run again. A field that the file leaves out keeps its value. What only governance may do is written as a proposal.";
  static override examples = [
    "icsd consumer apply consumer.json --from operator",
    "icsd consumer apply consumer.json --from operator -y -o json",
  ];
  static override args = { file: fileArgument };
  static override flags = {
    ...applyFlags,
    proposal: Flags.string({ default: "proposal.json", description: "Where to write a proposal, if one is needed" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsumerApply);
    const sending = sendingFlags(flags);
    const planRun = await openPlanRun(this.context, sending);
    const directory = directoryOf(this.context, sending);
    const outcome = await planRun.apply(await consumerTask(directory, args.file));
    if (!outcome) return;
    const { left, result } = outcome;
    const file = left.proposal.length > 0 ? flags.proposal : null;
    if (file) writeProposal(this.io, file, await proposalFor(await directory.chain.node(), left));
    if (sending["generate-only"])
      return this.io.advise(file ? `The proposal is in ${file}.` : "There is nothing to sign.");
    report(this.io, flags, { ...consumerHeading(left), ...result, proposal_file: file }, [
      ...result.txhashes.map((hash) => `Sent ${hash}`),
      `${consumerSubject(left)} is ${left.phase}.`,
      ...(file
        ? [`The rest needs a vote: icsd tx gov submit-proposal ${file}`, `On a devnet: icsd devnet pass ${file}`]
        : []),
    ]);
  }
}
