import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class BlockLatest extends Command {
  static override summary = "Show the latest block";
  static override examples = ["icsd query consensus comet block-latest"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(BlockLatest);
    await moduleQueriesOf(this.context, flags).print(Service.getLatestBlock, {});
  }
}
