import { Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { listFlags } from "../../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class ConsensusStates extends Command {
  static override summary = "List what a light client knows of the other chain, by height";
  static override examples = ["icsd query ibc client consensus-states 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = listFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsensusStates);
    await queriesOf(this.context, flags).printList(Query.consensusStates, args, pagingOf(flags));
  }
}
