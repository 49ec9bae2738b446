import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { Command } from "../../src/cli/command.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { homeKey } from "../../src/home/validator-keys.ts";

export default class ShowValidator extends Command {
  static override summary = "Print this node's consensus key, in the form that transactions take";
  static override examples = ["icsd comet show-validator"];
  static override strict = false;

  async run() {
    await this.parse(ShowValidator);
    const { publicKey } = homeKey(this.shell.home, "validatorKey");
    this.shell.print(JSON.stringify({ "@type": PubKey.typeUrl, key: toBase64(publicKey) }));
  }
}
