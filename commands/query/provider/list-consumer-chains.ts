import { Query } from "#proto/ccv/provider-query";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { readPhase } from "../../../src/cli/input/provider-arguments.ts";
import { listFlags } from "../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ListConsumerChains extends Command {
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
  static override flags = listFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ListConsumerChains);
    await queriesOf(this.context, flags).printList(
      Query.queryConsumerChains,
      { phase: readPhase(args.phase ?? "") },
      pagingOf(flags),
    );
  }
}
