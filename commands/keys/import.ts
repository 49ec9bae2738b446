import { Args, Command } from "../../src/cli/framework/command.ts";
import { checkNameIsFree, keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { unarmorPrivateKey } from "../../src/client/keyring/armor.ts";
import { checkPassphraseLength } from "../../src/client/keyring/passphrase.ts";
import { ExplainedError, messageOf } from "../../src/errors/explained-error.ts";

export default class Import extends Command {
  static override summary = "Add a private key that `keys export` wrote";
  static override examples = ["icsd keys import erin erin.armor"];
  static override args = {
    name: Args.string({ required: true, description: "A name for the key" }),
    file: Args.string({ required: true, description: "The exported key" }),
  };
  static override flags = keysFlags;

  async run() {
    const { args, flags } = await this.parse(Import);
    const keyring = openKeyring(this.context, flags);
    const armor = await this.io.readText(args.file);
    const passphrase = checkPassphraseLength(await this.io.prompts.secret("Enter passphrase to decrypt your key:"));
    checkNameIsFree(keyring, args.name);
    const privateKey = await unarmorPrivateKey(armor, passphrase).catch((error) => {
      throw new ExplainedError(`failed to decrypt private key: ${messageOf(error)}`, [
        `${args.file} must be what \`keys export\` printed, and the passphrase the one that was given then.`,
      ]);
    });
    await keyring.addPrivateKey(args.name, privateKey);
  }
}
