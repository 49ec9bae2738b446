import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { moduleQueryFlags } from "../../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class NodeInfo extends Command {
  static override summary = "Show the node's id and versions";
  static override examples = ["icsd query consensus comet node-info"];
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(NodeInfo);
    await moduleQueriesOf(this.context, flags).print(Service.getNodeInfo, {});
  }
}
