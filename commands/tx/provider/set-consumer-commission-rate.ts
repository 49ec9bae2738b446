import { MsgSetConsumerCommissionRate } from "#proto/ccv/provider-tx";
import { Args } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";
import { Dec } from "../../../src/encoding/dec.ts";

export default class SetConsumerCommissionRate extends TxCommand {
  static override summary = "Set a validator's commission on one consumer's rewards";
  static override examples = ["icsd tx provider set-consumer-commission-rate 0 0.05 --from alice"];
  static override args = {
    consumerId: consumerIdArgument,
    rate: Args.string({ required: true, description: "A fraction from 0 to 1" }),
  };
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(SetConsumerCommissionRate);
    const { address, operator } = await this.sender();
    const rate = Dec.fromString(args.rate);
    await this.send(MsgSetConsumerCommissionRate, { ...args, rate, providerAddr: operator, signer: address });
  }
}
