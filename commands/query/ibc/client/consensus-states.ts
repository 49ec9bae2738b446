import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class ConsensusStates extends ListCommand {
  static override summary = "List what a light client knows of the other chain, by height";
  static override examples = ["icsd query ibc client consensus-states 07-tendermint-0"];
  static override args = { clientId: clientArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsensusStates);
    await this.printList(Query.consensusStates, args);
  }
}
