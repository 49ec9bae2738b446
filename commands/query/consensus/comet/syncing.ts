import { Service } from "#proto/cosmos/comet";
import { ModuleQueryCommand } from "../../../../src/cli/query/module-query-command.ts";

export default class Syncing extends ModuleQueryCommand {
  static override summary = "Show whether the node is catching up";
  static override examples = ["icsd query consensus comet syncing"];

  async run(): Promise<void> {
    await this.parse(Syncing);
    await this.printQuery(Service.getSyncing, {});
  }
}
