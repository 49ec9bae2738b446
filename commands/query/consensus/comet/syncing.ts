import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class Syncing extends Command {
  static override summary = "Show whether the node is catching up";
  static override examples = ["icsd query consensus comet syncing"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Syncing);
    await moduleQueriesOf(this.context, flags).print(Service.getSyncing, {});
  }
}
