import { MsgSetWithdrawAddress } from "#proto/cosmos/distribution";
import { Args } from "../../../src/cli/framework/command.ts";
import { readAccount } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";

export default class SetWithdrawAddr extends TxCommand {
  static override summary = "Have rewards paid to another account";
  static override examples = ["icsd tx distribution set-withdraw-addr $(icsd keys show bob -a) --from alice"];
  static override args = { recipient: Args.string({ required: true, description: "The address that is paid" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(SetWithdrawAddr);
    const { address } = await this.sender();
    await this.send(MsgSetWithdrawAddress, {
      delegatorAddress: address,
      withdrawAddress: readAccount(this, args.recipient),
    });
  }
}
