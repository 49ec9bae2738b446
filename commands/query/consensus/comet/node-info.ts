import { Service } from "#proto/cosmos/comet";
import { ModuleQueryCommand } from "../../../../src/cli/query/module-query-command.ts";

export default class NodeInfo extends ModuleQueryCommand {
  static override summary = "Show the node's id and versions";
  static override examples = ["icsd query consensus comet node-info"];

  async run(): Promise<void> {
    await this.parse(NodeInfo);
    await this.printQuery(Service.getNodeInfo, {});
  }
}
