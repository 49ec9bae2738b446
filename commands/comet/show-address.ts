import { Command } from "../../src/cli/framework/command.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

export default class ShowAddress extends Command {
  static override summary = "Print this node's consensus address";
  static override examples = ["icsd comet show-address"];
  static override strict = false;

  async run() {
    await this.parse(ShowAddress);
    const { address } = homeKey(this.shell.home, "validatorKey");
    this.shell.print(this.shell.addresses.consensus.format(address));
  }
}
