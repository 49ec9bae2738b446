import { MsgWithdrawDelegatorReward, MsgWithdrawValidatorCommission } from "#proto/cosmos/distribution";
import { Flags } from "../../../src/cli/framework/command.ts";
import { operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand, txFlags } from "../../../src/cli/tx/tx-command.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class WithdrawRewards extends TxCommand {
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
    const { address } = await this.sender();
    const validatorAddress = await readOperator(this, args.validator);
    const messages = [pack(MsgWithdrawDelegatorReward, { delegatorAddress: address, validatorAddress })];
    if (flags.commission) messages.push(pack(MsgWithdrawValidatorCommission, { validatorAddress }));
    await this.sendAll(messages);
  }
}
