import { Query } from "#proto/cosmos/mint";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class AnnualProvisions extends ModuleQueryCommand {
  static override summary = "Show how much a year would mint at the present rate";
  static override examples = ["icsd query mint annual-provisions"];

  async run(): Promise<void> {
    await this.parse(AnnualProvisions);
    await this.printQuery(Query.annualProvisions, {});
  }
}
