import { Query } from "#proto/ibc/client";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { pagingFlags, pagingOf } from "../../../../src/cli/query/paging.ts";
import { QueryCommand, queryFlags } from "../../../../src/cli/query/query-command.ts";

export default class ConsensusStates extends QueryCommand {
  static override summary = "List what a light client knows of the other chain, by height";
  static override examples = ["icsd query ibc client consensus-states 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = { ...queryFlags, ...pagingFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ConsensusStates);
    this.printProto(Query.consensusStates.response, await this.queryList(Query.consensusStates, args, pagingOf(flags)));
  }
}
