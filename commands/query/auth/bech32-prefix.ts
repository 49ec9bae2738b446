import { Query } from "#proto/cosmos/auth";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Bech32Prefix extends Command {
  static override summary = "Show the prefix of the chain's addresses";
  static override examples = ["icsd query auth bech32-prefix"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Bech32Prefix);
    await moduleQueriesOf(this.context, flags).print(Query.bech32Prefix, {});
  }
}
