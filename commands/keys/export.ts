import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { armorPrivateKey } from "../../src/client/keyring/armor.ts";
import { checkPassphraseLength } from "../../src/client/keyring/passphrase.ts";
import { toHex } from "../../src/encoding/bytes.ts";

export default class Export extends Command {
  static override summary = "Print a private key, encrypted with a passphrase that is asked for";
  static override examples = ["icsd keys export alice > alice.armor"];
  static override args = { name: Args.string({ required: true, description: "The key's name" }) };
  static override flags = {
    "unarmored-hex": Flags.boolean({ description: "Print the key in the clear, as hex. Needs --unsafe." }),
    unsafe: Flags.boolean({ description: "Allow --unarmored-hex" }),
    yes: Flags.boolean({ char: "y", description: "Do not ask before printing a key in the clear" }),
    ...keysFlags,
  };

  async run() {
    const { args, flags } = await this.parse(Export);
    const { prompts } = this.io;
    if (flags.unsafe !== flags["unarmored-hex"])
      throw new Error("the flags unsafe and unarmored-hex must be used together");
    const keyring = openKeyring(this.context, flags);
    if (!flags.unsafe) {
      const passphrase = checkPassphraseLength(await prompts.secret("Enter passphrase to encrypt the exported key:"));
      this.io.print(await armorPrivateKey(await keyring.privateKey(args.name), passphrase));
    } else if (flags.yes || (await prompts.confirm("Whoever sees this key can spend from its account. Print it?"))) {
      this.io.print(toHex(await keyring.privateKey(args.name)));
    }
  }
}
