import { Command, Flags } from "../../src/cli/framework/command.ts";
import { tellOfKeptKeys } from "../../src/cli/keys/kept-keys.ts";
import { resetNode } from "../../src/engine/home-store.ts";

export default class UnsafeResetAll extends Command {
  static override summary = "Delete the home's chain and its snapshots, and keep its config and keys";
  static override examples = ["icsd comet unsafe-reset-all"];
  static override aliases = ["comet:unsafe_reset_all"];
  static override flags = { "keep-addr-book": Flags.boolean({ hidden: true }) };

  async run() {
    const { flags } = await this.parse(UnsafeResetAll);
    const { home } = this.context;
    tellOfKeptKeys(this.context);
    await resetNode(home, { keepAddressBook: flags["keep-addr-book"] === true });
    this.io.advise(`Removed the chain. It starts again from ${home.genesis} at its next use.`);
  }
}
