import { Command, Flags } from "../../src/cli/framework/command.ts";
import { describeKey, formatKeysOutput, keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";

export default class List extends Command {
  static override summary = "List the keyring's keys";
  static override examples = ["icsd keys list", "icsd keys list --output json"];
  static override strict = false;
  static override flags = { "list-names": Flags.boolean({ char: "n", description: "Only their names" }), ...keysFlags };

  async run() {
    const { flags } = await this.parse(List);
    const keys = await openKeyring(this.context, flags).list((name, { message }) =>
      this.io.note(`Left out ${name}: ${message}`),
    );
    if (keys.length === 0 && flags.output === "text") return this.io.print("No records were found in keyring");
    if (flags["list-names"]) return this.io.write(keys.map(({ name }) => `${name}\n`).join(""));
    const text = formatKeysOutput(
      keys.map((key) => describeKey(key, this.context.addresses.account.prefix)),
      flags.output,
    );
    // gaiad ends this one piece of JSON without a newline.
    this.io.write(flags.output === "json" ? text : `${text}\n`);
  }
}
