import { MsgOptOut } from "#proto/ccv/provider-tx";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class OptOut extends TxCommand {
  static override summary = "Opt a validator out of a launched consumer";
  static override examples = ["icsd tx provider opt-out 0 --from alice"];
  static override args = { consumerId: consumerIdArgument };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(OptOut);
    const { address, operator } = await this.sender();
    await this.send(MsgOptOut, { ...args, providerAddr: operator, signer: address });
  }
}
