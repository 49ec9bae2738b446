import { Args, Command } from "../../src/cli/framework/command.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { fromProtoJson } from "../../src/encoding/json/from-proto.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { Any } from "../../src/encoding/protobuf/any.ts";
import { aminoBytesOf, publicKeyAddress, unpackPublicKey } from "../../src/tx/public-key.ts";

export default class Pubkey extends Command {
  static override summary = "Show a public key's address and bytes, in hex";
  static override examples = ['icsd debug pubkey "$(icsd comet show-validator)"'];
  static override args = { key: Args.string({ required: true, description: 'The key as JSON, with its "@type"' }) };

  async run(): Promise<void> {
    const { args } = await this.parse(Pubkey);
    const packed = fromProtoJson(Any, parseJson(args.key));
    const key = unpackPublicKey(packed);
    this.io.print(`Address: ${publicKeyAddress(packed).toUpperCase()}`);
    this.io.print(`PubKey Hex: ${toHex(key.type === "multisig" ? aminoBytesOf(key) : key.key)}`);
  }
}
