import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class ConsensusStateHeights extends QueryCommand {
  static override summary = "List the heights that a light client knows";
  static override examples = ["icsd query ibc client consensus-state-heights 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsensusStateHeights);
    this.printProto(
      Query.consensusStateHeights.response,
      await this.queryList(Query.consensusStateHeights, args, pagingOf(flags)),
    );
  }
}
