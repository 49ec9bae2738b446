import { Command } from "../../src/cli/framework/command.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

export default class ShowAddress extends Command {
  static override summary = "Print this node's consensus address";
  static override examples = ["icsd comet show-address"];
  static override strict = false;

  async run() {
    await this.parse(ShowAddress);
    const { address } = homeKey(this.context.home, "validatorKey");
    this.io.print(this.context.addresses.consensus.format(address));
  }
}
