import { Command } from "../../src/cli/framework/command.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

export default class ShowNodeId extends Command {
  static override summary = "Print this node's id";
  static override examples = ["icsd comet show-node-id"];
  static override strict = false;

  async run() {
    await this.parse(ShowNodeId);
    this.io.print(homeKey(this.context.home, "nodeKey").address);
  }
}
