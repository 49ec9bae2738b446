import { Query } from "#proto/cosmos/params";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Subspace extends Command {
  static override summary = "Show a parameter from where modules once kept theirs";
  static override examples = ["icsd query params subspace staking BondDenom"];
  static override args = {
    subspace: Args.string({ required: true, description: "The module's name" }),
    key: Args.string({ required: true, description: "The parameter's name" }),
  };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Subspace);
    await moduleQueriesOf(this.context, flags).print(Query.params, args);
  }
}
