import { Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class ConsensusStateHeights extends Command {
  static override summary = "List the heights that a light client knows";
  static override examples = ["icsd query ibc client consensus-state-heights 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = listFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsensusStateHeights);
    await queriesOf(this.context, flags).printList(Query.consensusStateHeights, args, pagingOf(flags));
  }
}
