import { connectionOf } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { readSignatureLines, readTxLines } from "../../src/cli/input/documents/message-files.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { accountNumbers } from "../../src/cli/tx/accounts.ts";
import { adviseOnDocuments, documentFlags, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { checkMember, findMultisig, signAsMultisig } from "../../src/cli/tx/multisig.ts";
import { requireOfflineFlags } from "../../src/cli/tx/signatory.ts";

export default class MultisignBatch extends Command {
  static override summary = "Put the signatures of a multisig's members on many transactions";
  static override aliases = ["tx:multi-sign-batch"];
  static override examples = ["icsd tx multisign-batch unsigned.jsonl team alice.jsonl bob.jsonl"];
  static override args = {
    file: Args.string({ required: true, description: "A file with one transaction on each line" }),
    name: Args.string({ required: true, description: "The multisig's name in the keyring" }),
    signatures: Args.string({
      required: true,
      multiple: true,
      description: "What `tx sign-batch --multisig --signature-only` wrote",
    }),
  };
  static override flags = {
    ...txFlags,
    ...documentFlags,
    "no-auto-increment": Flags.boolean({ description: "Use one sequence for all of them" }),
    multisig: Flags.string({ hidden: true }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(MultisignBatch);
    const [{ addresses }, chain] = [this.context, connectionOf(this.context, flags)];
    requireOfflineFlags(flags);
    const txs = await readTxLines(this.io, args.file);
    const multisig = await findMultisig(openKeyring(this.context, flags), args.name);
    const members = await Promise.all(args.signatures.map((path) => this.#readSignatures(path, txs.length)));
    const account = await accountNumbers(chain, flags, addresses.account.format(multisig.address));
    await adviseOnDocuments(this.context, flags, txs);
    const signed = txs.map((tx, index) => {
      const sequence = account.sequence + (flags["no-auto-increment"] ? 0n : BigInt(index));
      const signatures = members.flatMap((member) => member[index] ?? []);
      for (const each of signatures)
        checkMember(addresses, tx, each, { ...account, sequence, chainId: flags["chain-id"] });
      return signAsMultisig(this.io, tx, multisig, { signatures, sequence });
    });
    writeDocuments(this.context, signed, flags);
  }

  async #readSignatures(path: string, needed: number) {
    const signatures = await readSignatureLines(this.io, path);
    if (signatures.length < needed) throw new Error(`${path} has ${signatures.length} of the ${needed} signatures`);
    return signatures;
  }
}
