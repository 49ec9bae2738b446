import { Command } from "../../src/cli/framework/command.ts";
import { homeKey } from "../../src/home/validator-keys.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";

export default class ShowValidator extends Command {
  static override summary = "Print this node's consensus key, in the form that transactions take";
  static override examples = ["icsd comet show-validator"];
  static override strict = false;

  async run() {
    await this.parse(ShowValidator);
    const { publicKey } = homeKey(this.context.home, "validatorKey");
    this.io.print(JSON.stringify(consensusKeyJson(publicKey)));
  }
}
