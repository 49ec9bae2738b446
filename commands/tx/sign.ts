import { Flags } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { documentFlags, multisigFlag, txFileArgument, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlagsWithSender } from "../../src/cli/tx/flags.ts";
import { requireOfflineFlags, signatoryOf } from "../../src/cli/tx/signatory.ts";
import { SigningCommand } from "../../src/cli/tx/signing-command.ts";
import { signTx } from "../../src/client/tx/sign.ts";

export default class Sign extends SigningCommand {
  static override summary = "Sign a transaction that --generate-only wrote";
  static override examples = [
    "icsd tx sign unsigned.json --from alice",
    "icsd tx sign unsigned.json --from alice --offline --account-number 0 --sequence 1 --chain-id provider",
    "icsd tx sign unsigned.json --from alice --multisig team",
  ];
  static override args = { file: txFileArgument };
  static override flags = {
    ...txFlagsWithSender,
    ...documentFlags,
    ...multisigFlag,
    overwrite: Flags.boolean({ description: "Replace the signatures that it has, and do not add to them" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Sign);
    requireOfflineFlags(this);
    await this.sender();
    const tx = await readTxFile(this.shell, args.file);
    const { signer, account, mode } = await signatoryOf(this, [tx], flags.multisig);
    const numbers = await this.accountNumbers(account);
    const signed = await signTx(tx, signer, { ...numbers, chainId: flags["chain-id"], mode, append: !flags.overwrite });
    const signatureOnly = flags["signature-only"] || Boolean(flags.multisig);
    writeDocuments(this.shell, [signed], { ...flags, "signature-only": signatureOnly });
  }
}
