import { MsgWithdrawDelegatorReward, Query } from "#proto/cosmos/distribution";
import { Flags } from "../../../src/cli/framework/command.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";
import { query } from "../../../src/client/query.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class WithdrawAllRewards extends TxCommand {
  static override summary = "Withdraw the rewards of every delegation";
  static override examples = ["icsd tx distribution withdraw-all-rewards --from alice"];
  static override flags = {
    ...txFlags,
    "max-msgs": Flags.uint32({
      default: 0,
      description: "The most withdrawals in one transaction. With 0, all go in one.",
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(WithdrawAllRewards);
    const { address: delegatorAddress } = await this.sender();
    if (flags.offline) throw new Error("cannot generate tx in offline mode");
    const { validators } = await query(await this.node(), Query.delegatorValidators, { delegatorAddress });
    const messages = validators.map((validatorAddress) =>
      pack(MsgWithdrawDelegatorReward, { delegatorAddress, validatorAddress }),
    );
    if (flags["max-msgs"] === 0) return this.sendAll(messages);
    while (messages.length > 0) await this.sendAll(messages.splice(0, flags["max-msgs"]));
  }
}
