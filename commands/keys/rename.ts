import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";

export default class Rename extends Command {
  static override summary = "Give a key another name";
  static override examples = ["icsd keys rename dave david -y"];
  static override args = {
    oldName: Args.string({ required: true, description: "The key's name now" }),
    newName: Args.string({ required: true, description: "A name that no key has" }),
  };
  static override flags = { yes: Flags.boolean({ char: "y", description: "Do not ask first" }), ...keysFlags };

  async run() {
    const { args, flags } = await this.parse(Rename);
    const keyring = openKeyring(this.context, flags);
    const { name } = await keyring.get(args.oldName);
    if (!flags.yes && !(await this.io.prompts.confirm(`Rename the key ${name} to ${args.newName}?`))) return;
    await keyring.rename(args.oldName, args.newName);
    this.io.note(`Key was successfully renamed from ${name} to ${args.newName}`);
  }
}
