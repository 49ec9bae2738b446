import { Query } from "#proto/cosmos/bank";
import { Flags } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand, moduleQueryFlags } from "../../../src/cli/query/module-query-command.ts";

export default class DenomMetadataByQueryString extends ModuleQueryCommand {
  static override summary = "Show the names and units of the denom that a flag names";
  static override examples = ["icsd query bank denom-metadata-by-query-string --denom uatom"];
  static override flags = { ...moduleQueryFlags, denom: Flags.string({ description: "A denom, such as stake" }) };

  async run(): Promise<void> {
    const { flags } = await this.parse(DenomMetadataByQueryString);
    await this.printQuery(Query.denomMetadataByQueryString, { denom: flags.denom });
  }
}
