import { Command } from "../../src/cli/framework/command.ts";
import { keysFlags } from "../../src/cli/keys/key-commands.ts";

export default class ListKeyTypes extends Command {
  static override summary = "List the algorithms that an account key may have";
  static override examples = ["icsd keys list-key-types"];
  static override strict = false;
  static override flags = keysFlags;

  async run() {
    await this.parse(ListKeyTypes);
    this.io.print('Supported key types/algos:\n"secp256k1"');
  }
}
