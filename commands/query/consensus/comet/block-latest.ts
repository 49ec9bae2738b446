import { Service } from "#proto/cosmos/comet";
import { ModuleQueryCommand } from "../../../../src/cli/query/module-query-command.ts";

export default class BlockLatest extends ModuleQueryCommand {
  static override summary = "Show the latest block";
  static override examples = ["icsd query consensus comet block-latest"];

  async run(): Promise<void> {
    await this.parse(BlockLatest);
    await this.printQuery(Service.getLatestBlock, {});
  }
}
