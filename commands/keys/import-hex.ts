import { Args, Command } from "../../src/cli/framework/command.ts";
import { checkKeyType, checkNameIsFree, keysFlags, keyTypeFlag } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { fromHex } from "../../src/encoding/bytes.ts";

const KEY_LENGTH = 32;

export default class ImportHex extends Command {
  static override summary = "Add a private key given as hex";
  static override examples = [`icsd keys import-hex erin ${"11".repeat(KEY_LENGTH)}`];
  static override args = {
    name: Args.string({ required: true, description: "A name for the key" }),
    hex: Args.string({ required: true, description: "32 bytes, with or without 0x" }),
  };
  static override flags = { ...keyTypeFlag, ...keysFlags };

  async run() {
    const { args, flags } = await this.parse(ImportHex);
    const keyring = openKeyring(this.context, flags);
    checkNameIsFree(keyring, args.name);
    const bytes = fromHex(args.hex.replace(/^0x/, ""));
    checkKeyType(flags["key-type"]);
    await keyring.addPrivateKey(args.name, Buffer.concat([bytes], KEY_LENGTH));
    if (bytes.length === KEY_LENGTH) return;
    this.io.advise(
      `The key has ${bytes.length} bytes, not ${KEY_LENGTH}. As in gaiad, it was cut or padded with zeros.`,
      [`Check its address with \`icsd keys show ${args.name} -a\` before you use it.`],
    );
  }
}
