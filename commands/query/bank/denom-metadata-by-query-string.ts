import { Query } from "#proto/cosmos/bank";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class DenomMetadataByQueryString extends Command {
  static override summary = "Show the names and units of the denom that a flag names";
  static override examples = ["icsd query bank denom-metadata-by-query-string --denom uatom"];
  static override flags = { ...moduleQueryFlags, denom: Flags.string({ description: "A denom, such as stake" }) };

  async run(): Promise<void> {
    const { flags } = await this.parse(DenomMetadataByQueryString);
    await moduleQueriesOf(this.context, flags).print(Query.denomMetadataByQueryString, { denom: flags.denom });
  }
}
