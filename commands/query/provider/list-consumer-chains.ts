import { Query } from "#proto/ccv/provider-query";
import { Args } from "../../../src/cli/framework/command.ts";
import { readPhase } from "../../../src/cli/input/provider-arguments.ts";
import { ListCommand } from "../../../src/cli/query/list-command.ts";

export default class ListConsumerChains extends ListCommand {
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

  async run(): Promise<void> {
    const { args } = await this.parse(ListConsumerChains);
    await this.printList(Query.queryConsumerChains, { phase: readPhase(args.phase ?? "") });
  }
}
