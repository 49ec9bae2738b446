import { Query } from "#proto/cosmos/params";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Subspaces extends Command {
  static override summary = "List where modules once kept their parameters";
  static override examples = ["icsd query params subspaces"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Subspaces);
    await moduleQueriesOf(this.context, flags).print(Query.subspaces, {});
  }
}
