import type { Tx } from "#proto/cosmos/tx";
import { connectionOf } from "../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { readTxLines } from "../../src/cli/input/documents/message-files.ts";
import { accountNumbers, findAccount } from "../../src/cli/tx/accounts.ts";
import { adviseOnDocuments, documentFlags, multisigFlag, writeDocuments } from "../../src/cli/tx/documents.ts";
import { txFlagsWithSender, txOptionsOf } from "../../src/cli/tx/flags.ts";
import { requireOfflineFlags, signatoryOf } from "../../src/cli/tx/signatory.ts";
import type { TxOptions } from "../../src/client/tx/build.ts";
import { buildTx } from "../../src/client/tx/build.ts";
import { signTx } from "../../src/client/tx/sign.ts";
import { addCoins } from "../../src/encoding/coins.ts";
import { sum } from "../../src/encoding/integer.ts";
import { ascending } from "../../src/structures/order.ts";

export default class SignBatch extends Command {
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
    requireOfflineFlags(flags);
    const from = await findAccount(this.context, flags);
    const read = (await Promise.all(args.files.map((file) => readTxLines(this.io, file)))).flat();
    const txs = flags.append ? [merge(read, txOptionsOf(flags, this.context.addresses))] : read;
    const { signer, account, mode } = await signatoryOf(this.context, flags, from, txs);
    await adviseOnDocuments(this.context, flags, txs);
    const { accountNumber, sequence } = await accountNumbers(connectionOf(this.context, flags), flags, account);
    // Online, gaiad signs all of a multisig's batch with the account's present sequence.
    const step = flags.multisig && !flags.offline ? 0n : 1n;
    const signing = { chainId: flags["chain-id"], accountNumber, mode };
    const signed = txs.map((tx, index) =>
      signTx(tx, signer, { ...signing, sequence: sequence + step * BigInt(index) }),
    );
    writeDocuments(this.context, await Promise.all(signed), flags);
  }
}

function merge(txs: readonly Tx[], { memo, feePayer, feeGranter }: TxOptions): Tx {
  const messages = txs.flatMap(({ body }) => body?.messages ?? []);
  const gas = sum(txs.map(({ authInfo }) => authInfo?.fee?.gasLimit ?? 0n));
  const fees = addCoins(...txs.map(({ authInfo }) => authInfo?.fee?.amount ?? []));
  const unordered = txs.some(({ body }) => body?.unordered);
  const [timeoutTimestamp] = txs.flatMap(({ body }) => body?.timeoutTimestamp ?? []).sort(ascending);
  return buildTx(messages, { memo, unordered, timeoutTimestamp, feePayer, feeGranter, gas, fees });
}
