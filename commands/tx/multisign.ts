import { SignatureDescriptors } from "#proto/cosmos/signing";
import { connectionOf } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { readProtoFile, readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { openKeyring } from "../../src/cli/keys/keyring.ts";
import { accountNumbers } from "../../src/cli/tx/accounts.ts";
import { adviseOnDocuments, documentFlags, txFileArgument, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { checkMember, findMultisig, signAsMultisig } from "../../src/cli/tx/multisig.ts";

export default class Multisign extends Command {
  static override summary = "Put the signatures of a multisig's members on a transaction";
  static override aliases = ["tx:multi-sign"];
  static override examples = ["icsd tx multisign unsigned.json team alice.json bob.json"];
  static override args = {
    file: txFileArgument,
    name: Args.string({ required: true, description: "The multisig's name in the keyring" }),
    signatures: Args.string({ required: true, multiple: true, description: "What `tx sign --multisig` wrote" }),
  };
  static override flags = {
    ...txFlags,
    ...documentFlags,
    "skip-signature-verification": Flags.boolean({ description: "Do not check them, as a nested multisig needs" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Multisign);
    const [{ addresses }, chain] = [this.context, connectionOf(this.context, flags)];
    const tx = await readTxFile(this.io, args.file);
    const multisig = await findMultisig(openKeyring(this.context, flags), args.name);
    const numbers = await accountNumbers(chain, flags, addresses.account.format(multisig.address));
    await adviseOnDocuments(this.context, flags, [tx]);
    // A signature may come through a pipe, from a command that needs this home.
    await chain.release();
    const files = await Promise.all(args.signatures.map((path) => readProtoFile(this.io, SignatureDescriptors, path)));
    const signatures = files.flatMap((file) => file.signatures);
    for (const signature of flags["skip-signature-verification"] ? [] : signatures) {
      checkMember(addresses, tx, signature, { ...numbers, chainId: flags["chain-id"] });
    }
    writeDocuments(this.context, [signAsMultisig(this.io, tx, multisig, { ...numbers, signatures })], flags);
  }
}
