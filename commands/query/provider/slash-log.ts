import { Query } from "#proto/icsd/classic";
import { Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class SlashLog extends Command {
  static override summary = "List validators accused of double signing (classic)";
  static override examples = ["icsd query provider slash-log"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(SlashLog);
    await queriesOf(this.context, flags).print(Query.slashLog, {});
  }
}
