import type { Interfaces } from "@oclif/core";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import {
  checkKeyType,
  checkOutputFormat,
  describeKey,
  formatKey,
  keysFlags,
  keyTypeFlag,
} from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { memoryBackend } from "../../src/client/keyring/backends.ts";
import { Keyring } from "../../src/client/keyring/keyring.ts";
import { accountPath, newMnemonic, privateKeyFromMnemonic } from "../../src/client/keyring/mnemonic.ts";
import {
  type Key,
  type KeyRecord,
  keyOf,
  localRecord,
  multisigRecord,
  offlineRecord,
} from "../../src/client/keyring/records.ts";
import { fromBase64, fromUtf8 } from "../../src/encoding/bytes.ts";
import { fromProtoJson } from "../../src/encoding/json/from-proto.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { Any, pack } from "../../src/encoding/protobuf/any.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";
import { ascending } from "../../src/structures/order.ts";

type Options = Interfaces.InferredFlags<typeof Add.flags>;

export default class Add extends Command {
  static override summary = "Make a key, recover one from its mnemonic, or save a public or multisig key";
  static override examples = [
    "icsd keys add erin --keyring-backend test",
    "icsd keys add erin --recover --source mnemonic.txt",
    "icsd keys add team --multisig alice,bob,carol --multisig-threshold 2",
  ];
  static override args = { name: Args.string({ required: true, description: "The key's name in the keyring" }) };
  static override flags = {
    recover: Flags.boolean({ description: "Ask for a mnemonic instead of making one" }),
    interactive: Flags.boolean({ char: "i", description: "Ask for a mnemonic and a BIP 39 passphrase" }),
    source: Flags.string({ description: "With --recover or --interactive, a file that holds the mnemonic" }),
    "no-backup": Flags.boolean({ description: "Do not show the new mnemonic" }),
    "dry-run": Flags.boolean({ description: "Show the key without saving it" }),
    "coin-type": Flags.uint32({ default: 118, description: "The coin type in the derivation path" }),
    account: Flags.uint32({ default: 0, description: "The account in the derivation path" }),
    index: Flags.uint32({ default: 0, description: "The address index in the derivation path" }),
    "hd-path": Flags.string({ description: "The whole derivation path, such as m/44'/118'/0'/0/0" }),
    multisig: Flags.list({ description: "The names of a multisig key's members" }),
    "multisig-threshold": Flags.integer({ default: 1, description: "How many members must sign" }),
    nosort: Flags.boolean({ description: "Keep the members in the order given, not by address" }),
    pubkey: Flags.string({ description: "Save this public key, given as JSON" }),
    "pubkey-base64": Flags.string({ description: "Save this secp256k1 public key, given as base64" }),
    ledger: Flags.boolean({ hidden: true }),
    ...keyTypeFlag,
    ...keysFlags,
  };

  async run() {
    const { args, flags } = await this.parse(Add);
    checkKeyType(flags["key-type"]);
    checkOutputFormat(flags.output);
    const keyring = openKeyring(this.context, flags);
    const destination = flags["dry-run"] ? new Keyring(memoryBackend()) : keyring;
    await this.confirmReplacing(destination, args.name);

    const publicOnly = await publicRecord(keyring, args.name, flags);
    if (publicOnly) return this.show(await destination.save(publicOnly, { replace: true }), flags.output);

    const mnemonic = await this.mnemonic(flags);
    const passphrase = flags.interactive ? await this.seedPassphrase() : "";
    const path = flags["hd-path"] || accountPath({ ...flags, coinType: flags["coin-type"] });
    const record = localRecord(args.name, await privateKeyFromMnemonic(mnemonic, { passphrase, path }));
    const twin = await destination.findByAddress(keyOf(record).address);
    if (twin && twin.name !== args.name) {
      throw new ExplainedError("duplicated address created", [`The keyring already holds this key, as ${twin.name}.`]);
    }
    const key = await destination.save(record, { replace: true });
    this.show(key, flags.output, flags.recover || flags["no-backup"] ? undefined : mnemonic);
  }

  private async confirmReplacing(keyring: Keyring, name: string): Promise<void> {
    if (!keyring.names().includes(name)) return;
    // Scripts answer in gaiad's order: the keyring's passphrase, then the question.
    await keyring.get(name);
    if (!(await this.io.prompts.confirm(`override the existing name ${name}`))) throw new Error("aborted");
  }

  private async mnemonic({ recover, interactive, source }: Options): Promise<string> {
    if (!recover && !interactive) return newMnemonic();
    const question = `Enter your bip39 mnemonic${recover ? "" : ", or hit enter to generate one."}`;
    const given = source ? await this.io.readText(source) : await this.io.prompts.text(question);
    return given || recover ? given : newMnemonic();
  }

  private async seedPassphrase(): Promise<string> {
    const { prompts } = this.io;
    const passphrase = await prompts.secret("Enter your bip39 passphrase, or hit enter for none, as most people do.");
    if (passphrase && passphrase !== (await prompts.secret("Repeat the passphrase:"))) {
      throw new Error("passphrases don't match");
    }
    return passphrase;
  }

  private show(key: Key, output: string, mnemonic?: string): void {
    this.io.print(
      formatKey(
        { ...describeKey(key, this.context.addresses.account.prefix), ...(output === "json" && { mnemonic }) },
        output,
      ),
    );
    if (output === "json" || mnemonic === undefined) return;
    // Scripts take the last line of stderr for the mnemonic.
    this.io.note(
      `**Important** write this mnemonic phrase in a safe place.\nNothing else can recover the key.\n\n${mnemonic}`,
    );
  }
}

/** The record that the flags ask for, if it is one without a private key. */
async function publicRecord(keyring: Keyring, name: string, flags: Options): Promise<KeyRecord | undefined> {
  if (flags.multisig.length > 0) {
    const members: Key[] = [];
    for (const member of flags.multisig) members.push(await keyring.get(member));
    if (!flags.nosort) members.sort((first, second) => ascending(first.address, second.address));
    return multisigRecord(name, flags["multisig-threshold"], members);
  }
  const { pubkey: json, "pubkey-base64": base64 } = flags;
  if (json && base64) throw new Error("flags pubkey and pubkey-base64 cannot be used simultaneously");
  if (json) return offlineRecord(name, fromProtoJson(Any, parseJson(json)));
  if (base64) return offlineRecord(name, pack(PubKey, { key: base64Key(base64) }));
  if (!flags.ledger) return undefined;
  throw new ExplainedError("icsd does not talk to a Ledger", [
    "Save its public key with --pubkey, write transactions with --generate-only, and sign them with `gaiad tx sign`.",
  ]);
}

/** gaiad wants the key's base64 text encoded once more. Both that and the plain form are taken. */
function base64Key(text: string): Uint8Array {
  const bytes = fromBase64(text);
  return bytes.length === 33 ? bytes : fromBase64(fromUtf8(bytes));
}
