import { Query } from "#proto/ccv/provider-query";
import { Args } from "../../../src/cli/command.ts";
import { readPhase } from "../../../src/cli/input/provider-arguments.ts";
import { pagingFlags, pagingOf } from "../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../src/cli/query/query-command.ts";

export default class ListConsumerChains extends QueryCommand {
  static override summary = "List the consumer chains";
  static override examples = [
    "icsd query provider list-consumer-chains",
    "icsd query provider list-consumer-chains launched --all -o json",
  ];
  static override args = {
    phase: Args.string({
      description: "Only those that are registered, initialized, launched, stopped or deleted (or 1 to 5)",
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
