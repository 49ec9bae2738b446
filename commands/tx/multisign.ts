import { SignatureDescriptors } from "#proto/cosmos/signing";
import { Args, Flags } from "../../src/cli/framework/command.ts";
import { readProtoFile, readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { documentFlags, txFileArgument, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { checkMember, findMultisig, signAsMultisig } from "../../src/cli/tx/multisig.ts";
import { SigningCommand } from "../../src/cli/tx/signing-command.ts";

export default class Multisign extends SigningCommand {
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
    const tx = await readTxFile(this.shell, args.file);
    const multisig = await findMultisig(this, args.name);
    const numbers = await this.accountNumbers(this.addresses.account.format(multisig.address));
    // A signature may come through a pipe, from a command that needs this home.
    await this.releaseNode();
    const files = await Promise.all(
      args.signatures.map((path) => readProtoFile(this.shell, SignatureDescriptors, path)),
    );
    const signatures = files.flatMap((file) => file.signatures);
    for (const signature of flags["skip-signature-verification"] ? [] : signatures) {
      checkMember(this, tx, signature, { ...numbers, chainId: flags["chain-id"] });
    }
    writeDocuments(this.shell, [signAsMultisig(this.shell, tx, multisig, { ...numbers, signatures })], flags);
  }
}
