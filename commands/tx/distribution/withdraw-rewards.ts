import { MsgWithdrawDelegatorReward, MsgWithdrawValidatorCommission } from "#proto/cosmos/distribution";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class WithdrawRewards extends Command {
  static override summary = "Withdraw the rewards of one delegation";
  static override examples = [
    "icsd tx distribution withdraw-rewards $(icsd keys show alice --bech val -a) --commission --from alice",
  ];
  static override args = { validator: operatorArgument() };
  static override flags = {
    ...txFlags,
    commission: Flags.boolean({ description: "Withdraw the validator's commission too" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(WithdrawRewards);
    const sender = await senderOf(this.context, flags);
    const validatorAddress = await readOperator(directoryOf(this.context, flags), args.validator);
    const messages = [pack(MsgWithdrawDelegatorReward, { delegatorAddress: sender.address, validatorAddress })];
    if (flags.commission) messages.push(pack(MsgWithdrawValidatorCommission, { validatorAddress }));
    await sender.sendAll(messages);
  }
}
