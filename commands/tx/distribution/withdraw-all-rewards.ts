import { MsgWithdrawDelegatorReward, Query } from "#proto/cosmos/distribution";
import { connectionOf } from "../../../src/cli/chain/connection.ts";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { query } from "../../../src/client/query.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class WithdrawAllRewards extends Command {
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
    const sender = await senderOf(this.context, flags);
    if (flags.offline) throw new Error("cannot generate tx in offline mode");
    const { validators } = await query(await connectionOf(this.context, flags).node(), Query.delegatorValidators, {
      delegatorAddress: sender.address,
    });
    const messages = validators.map((validatorAddress) =>
      pack(MsgWithdrawDelegatorReward, { delegatorAddress: sender.address, validatorAddress }),
    );
    if (flags["max-msgs"] === 0) return sender.sendAll(messages);
    while (messages.length > 0) await sender.sendAll(messages.splice(0, flags["max-msgs"]));
  }
}
