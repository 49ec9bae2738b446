import { Query } from "#proto/icsd/classic";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class UnbondingHolds extends Command {
  static override summary = "List the unbondings that wait for a consumer (classic)";
  static override examples = ["icsd query provider unbonding-holds"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(UnbondingHolds);
    await queriesOf(this.context, flags).print(Query.holds, {});
  }
}
