import { Query } from "#proto/ccv/provider-query";
import { Args } from "../../../src/cli/command.ts";
import { readPhase } from "../../../src/cli/input/provider-arguments.ts";
import { pagingFlags, pagingOf } from "../../../src/cli/paging.ts";
import { QueryCommand, queryFlags } from "../../../src/cli/query-command.ts";

export default class ListConsumerChains extends QueryCommand {
  static override summary = "List the consumer chains";
  static override examples = [
    "icsd query provider list-consumer-chains",
    "icsd query provider list-consumer-chains 3 --all -o json",
  ];
  static override args = {
    phase: Args.string({
      description: "Only those that are 1 registered, 2 initialized, 3 launched, 4 stopped or 5 deleted",
    }),
  };
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ListConsumerChains);
    const request = { phase: readPhase(args.phase ?? "") };
    this.printProto(
      Query.queryConsumerChains.response,
      await this.queryList(Query.queryConsumerChains, request, pagingOf(flags)),
    );
  }
}
