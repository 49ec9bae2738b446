import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { describeKey, formatKey, keysFlags } from "../../src/cli/keys/key-commands.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import type { Keyring } from "../../src/client/keyring/keyring.ts";
import { type Key, keyOf, multisigRecord } from "../../src/client/keyring/records.ts";
import { ExplainedError } from "../../src/errors/explained-error.ts";

export default class Show extends Command {
  static override summary = "Show a key, or the multisig key that several would make";
  static override examples = ["icsd keys show alice -a", "icsd keys show alice --bech val -a"];
  static override args = { key: Args.string({ required: true, multiple: true, description: "A name or an address" }) };
  static override flags = {
    address: Flags.boolean({ char: "a", description: "Only the address" }),
    pubkey: Flags.boolean({ char: "p", description: "Only the public key" }),
    bech: Flags.string({ default: "acc", helpValue: "acc|val|cons", description: "The form of the address" }),
    "multisig-threshold": Flags.integer({ default: 1, description: "With several keys, how many must sign" }),
    ...keysFlags,
  };

  async run() {
    const { args, flags } = await this.parse(Show);
    const keyring = openKeyring(this.context, flags);
    const keys: Key[] = [];
    for (const reference of args.key) keys.push(await lookUp(keyring, reference));
    const key = (keys.length === 1 && keys[0]) || keyOf(multisigRecord("", flags["multisig-threshold"], keys));

    if (flags.address && flags.pubkey) throw new Error("cannot use both --address and --pubkey at once");
    if (this.context.givenFlags.has("output") && (flags.address || flags.pubkey)) {
      throw new Error("cannot use --output with --address or --pubkey");
    }
    const { account, operator, consensus } = this.context.addresses;
    const form = new Map(Object.entries({ acc: account, val: operator, cons: consensus })).get(flags.bech);
    if (!form)
      throw new ExplainedError(`invalid Bech32 prefix encoding provided: ${flags.bech}`, ["Use acc, val or cons."]);

    const description = describeKey(key, form.prefix);
    if (flags.address) this.io.print(description.address);
    else if (flags.pubkey) this.io.print(description.pubkey);
    else this.io.print(formatKey(description, flags.output));
  }
}

async function lookUp(keyring: Keyring, reference: string): Promise<Key> {
  const key = await keyring.find(reference);
  if (!key) throw keyring.notFound(`${reference} is not a valid name or address`);
  return key;
}
