import { ProposalStatus, Query } from "#proto/cosmos/gov";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { accountFlag } from "../../../src/cli/input/query-arguments.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

const STATUSES = new Map(
  Object.entries(ProposalStatus).map(([name, status]) => [name.toLowerCase().replace("_", "-"), status]),
);

const statusFlag = Flags.custom<ProposalStatus>({
  async parse(text) {
    const status = STATUSES.get(text);
    if (status !== undefined) return status;
    const valid = [...STATUSES.keys()].join(", ");
    throw new Error(`${text} is not a valid value for enum cosmos.gov.v1.ProposalStatus. Valid values are: ${valid}`);
  },
});

export default class Proposals extends Command {
  static override summary = "List the proposals";
  static override examples = ["icsd query gov proposals", "icsd query gov proposals --proposal-status voting-period"];
  static override flags = {
    ...moduleListFlags,
    "proposal-status": statusFlag({
      helpValue: [...STATUSES.keys()].join("|"),
      description: "Only those at this stage",
    }),
    voter: accountFlag({ description: "Only those on which this account has a vote" }),
    depositor: accountFlag({ description: "Only those on which this account has a deposit" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Proposals);
    await moduleQueriesOf(this.context, flags).printList(
      Query.proposals,
      { proposalStatus: flags["proposal-status"], voter: flags.voter, depositor: flags.depositor },
      modulePagingOf(flags),
    );
  }
}
