import { Query } from "#proto/ibc/transfer";
import { Command } from "../../../src/cli/framework/command.ts";
import { listFlags } from "../../../src/cli/query/flags.ts";
import { pagingOf } from "../../../src/cli/query/paging.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class Denoms extends Command {
  static override summary = "List the denoms that have come from other chains";
  static override examples = ["icsd query ibc-transfer denoms"];
  static override flags = listFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Denoms);
    await queriesOf(this.context, flags).printList(Query.denoms, {}, pagingOf(flags));
  }
}
