import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";

export default class Delete extends Command {
  static override summary = "Delete keys from the keyring";
  static override examples = ["icsd keys delete dave -y"];
  static override args = { name: Args.string({ required: true, multiple: true, description: "A key's name" }) };
  static override flags = {
    yes: Flags.boolean({ char: "y", description: "Do not ask first" }),
    force: Flags.boolean({ char: "f", hidden: true }),
    ...keysFlags,
  };

  async run() {
    const { args, flags } = await this.parse(Delete);
    const keyring = openKeyring(this.context, flags);
    for (const name of args.name) {
      const { type } = await keyring.get(name);
      if (!flags.yes && !(await this.io.prompts.confirm(`Delete the key ${name}?`))) continue;
      await keyring.delete(name);
      const isReference = type === "ledger" || type === "offline";
      this.io.note(isReference ? "Public key reference deleted" : "Key deleted forever (uh oh!)");
    }
  }
}
