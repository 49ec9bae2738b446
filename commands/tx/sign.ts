import { connectionOf } from "../../src/cli/chain/connection.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { accountNumbers, findAccount } from "../../src/cli/tx/accounts.ts";
import {
  adviseOnDocuments,
  documentFlags,
  multisigFlag,
  txFileArgument,
  writeDocuments,
} from "../../src/cli/tx/documents.ts";
import { txFlagsWithSender } from "../../src/cli/tx/flags.ts";
import { requireOfflineFlags, signatoryOf } from "../../src/cli/tx/signatory.ts";
import { signTx } from "../../src/client/tx/sign.ts";

export default class Sign extends Command {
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
    requireOfflineFlags(flags);
    const from = await findAccount(this.context, flags);
    const tx = await readTxFile(this.io, args.file);
    const { signer, account, mode } = await signatoryOf(this.context, flags, from, [tx]);
    await adviseOnDocuments(this.context, flags, [tx]);
    const numbers = await accountNumbers(connectionOf(this.context, flags), flags, account);
    const signed = await signTx(tx, signer, { ...numbers, chainId: flags["chain-id"], mode, append: !flags.overwrite });
    const signatureOnly = flags["signature-only"] || Boolean(flags.multisig);
    writeDocuments(this.context, [signed], { ...flags, "signature-only": signatureOnly });
  }
}
