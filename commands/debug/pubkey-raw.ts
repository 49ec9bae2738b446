import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { type RawKey, readRawKey } from "../../src/cli/input/raw-key.ts";
import { encodeBech32 } from "../../src/crypto/address.ts";
import { toBase64, toHex, toUpperHex } from "../../src/encoding/bytes.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { sdkErrors } from "../../src/errors/sdk-errors.ts";
import { addressOfKey, aminoBytesOf } from "../../src/tx/public-key.ts";

const AMINO_NAMES: Record<RawKey["type"], string> = {
  ed25519: "tendermint/PubKeyEd25519",
  secp256k1: "tendermint/PubKeySecp256k1",
};

export default class PubkeyRaw extends Command {
  static override summary = "Show a bare public key's address, and its older forms";
  static override examples = ["icsd debug pubkey-raw Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo="];
  static override args = { key: Args.string({ required: true, description: "The key, in hex, base64 or bech32" }) };
  static override flags = {
    type: Flags.string({ char: "t", default: "ed25519", helpValue: "ed25519|secp256k1", description: "Its curve" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(PubkeyRaw);
    const [{ io, context }, curve] = [this, flags.type.toLowerCase()];
    if (curve !== "ed25519" && curve !== "secp256k1") {
      throw sdkErrors.invalidType("invalid pubkey type, expected oneof ed25519 or secp256k1");
    }
    const { account, operator, consensus } = context.addresses;
    const key = readRawKey(args.key, curve, context.addresses);
    const bech32 = ({ prefix }: { prefix: string }) => encodeBech32(`${prefix}pub`, toHex(aminoBytesOf(key)));
    const signsBlocks = curve === "ed25519" && key.type === curve;
    if (signsBlocks) io.print(`Hex: ${toUpperHex(key.key)}`);
    io.print(`Parsed key as ${key.type}`);
    io.print(`Address: ${addressOfKey(key).toUpperCase()}`);
    io.print(`JSON (base64): ${stringifyJson({ type: AMINO_NAMES[key.type], value: toBase64(key.key) })}`);
    io.print(`Bech32 Acc: ${bech32(account)}`);
    io.print(`Bech32 Validator Operator: ${bech32(operator)}`);
    if (curve === "ed25519") io.print(`Bech32 Validator Consensus: ${signsBlocks ? bech32(consensus) : ""}`);
  }
}
