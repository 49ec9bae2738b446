import type { Tx } from "#proto/cosmos/tx";
import { Args, Flags } from "../../src/cli/framework/command.ts";
import { readTxLines } from "../../src/cli/input/documents/message-files.ts";
import { documentFlags, multisigFlag, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlagsWithSender, txOptionsOf } from "../../src/cli/tx/flags.ts";
import { requireOfflineFlags, signatoryOf } from "../../src/cli/tx/signatory.ts";
import { SigningCommand } from "../../src/cli/tx/signing-command.ts";
import { buildTx } from "../../src/client/tx/build.ts";
import { signTx } from "../../src/client/tx/sign.ts";
import { addCoins } from "../../src/encoding/coins.ts";
import { sum } from "../../src/encoding/integer.ts";

export default class SignBatch extends SigningCommand {
  static override summary = "Sign many transactions, with one sequence after another";
  static override examples = ["icsd tx sign-batch unsigned.jsonl --from alice"];
  static override args = {
    files: Args.string({ required: true, multiple: true, description: "Files with one transaction on each line" }),
  };
  static override flags = {
    ...txFlagsWithSender,
    ...documentFlags,
    ...multisigFlag,
    append: Flags.boolean({ description: "Make one transaction of all the messages, with the sum of gas and fees" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SignBatch);
    requireOfflineFlags(this);
    await this.sender();
    const read = (await Promise.all(args.files.map((file) => readTxLines(this.shell, file)))).flat();
    const txs = flags.append ? [this.#merge(read)] : read;
    const { signer, account, mode } = await signatoryOf(this, txs, flags.multisig);
    const { accountNumber, sequence } = await this.accountNumbers(account);
    // Online, gaiad signs all of a multisig's batch with the account's present sequence.
    const step = flags.multisig && !flags.offline ? 0n : 1n;
    const signing = { chainId: flags["chain-id"], accountNumber, mode };
    const signed = txs.map((tx, index) =>
      signTx(tx, signer, { ...signing, sequence: sequence + step * BigInt(index) }),
    );
    writeDocuments(this.shell, await Promise.all(signed), flags);
  }

  #merge(txs: readonly Tx[]): Tx {
    const { memo, feePayer, feeGranter } = txOptionsOf(this.flags, this.addresses);
    const messages = txs.flatMap(({ body }) => body?.messages ?? []);
    const gas = sum(txs.map(({ authInfo }) => authInfo?.fee?.gasLimit ?? 0n));
    const fees = addCoins(...txs.map(({ authInfo }) => authInfo?.fee?.amount ?? []));
    return buildTx(messages, { memo, feePayer, feeGranter, gas, fees });
  }
}
