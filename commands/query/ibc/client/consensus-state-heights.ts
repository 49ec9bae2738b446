import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { ListCommand } from "../../../../src/cli/query/list-command.ts";

export default class ConsensusStateHeights extends ListCommand {
  static override summary = "List the heights that a light client knows";
  static override examples = ["icsd query ibc client consensus-state-heights 07-tendermint-0"];
  static override args = { clientId: clientArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(ConsensusStateHeights);
    await this.printList(Query.consensusStateHeights, args);
  }
}
