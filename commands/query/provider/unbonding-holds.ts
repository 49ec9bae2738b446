import { Query } from "#proto/icsd/classic";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";

export default class UnbondingHolds extends QueryCommand {
  static override summary = "List the unbondings that wait for a consumer (classic)";
  static override examples = ["icsd query provider unbonding-holds"];

  async run(): Promise<void> {
    await this.parse(UnbondingHolds);
    await this.printQuery(Query.holds, {});
  }
}
