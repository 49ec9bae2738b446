import { Command, Flags } from "../../src/cli/framework/command.ts";
import { keysFlags } from "../../src/cli/keys/key-commands.ts";
import { newMnemonic } from "../../src/client/keyring/mnemonic.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { byteLength } from "../../src/encoding/bytes.ts";

export default class Mnemonic extends Command {
  static override summary = "Print a new mnemonic, without saving a key";
  static override examples = ["icsd keys mnemonic"];
  static override strict = false;
  static override flags = {
    "unsafe-entropy": Flags.boolean({ description: "Ask for the entropy instead of taking the system's" }),
    ...keysFlags,
  };

  async run() {
    const { flags } = await this.parse(Mnemonic);
    if (!flags["unsafe-entropy"]) return this.io.print(await newMnemonic());
    const entropy = await this.io.prompts.text("Enter at least 256 bits of entropy:");
    const length = byteLength(entropy);
    if (length < 43) {
      throw new Error(
        `256-bits is 43 characters in Base-64, and 100 in Base-6. You entered ${length}, and probably want more`,
      );
    }
    if (await this.io.prompts.confirm(`Use these ${length} characters?`))
      this.io.print(await newMnemonic(sha256(entropy)));
  }
}
