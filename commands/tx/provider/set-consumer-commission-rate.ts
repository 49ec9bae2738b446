import { MsgSetConsumerCommissionRate } from "#proto/ccv/provider-tx";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { Dec } from "../../../src/encoding/dec.ts";

export default class SetConsumerCommissionRate extends Command {
  static override summary = "Set a validator's commission on one consumer's rewards";
  static override examples = ["icsd tx provider set-consumer-commission-rate 0 0.05 --from alice"];
  static override args = {
    consumerId: consumerIdArgument,
    rate: Args.string({ required: true, description: "A fraction from 0 to 1" }),
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SetConsumerCommissionRate);
    const sender = await senderOf(this.context, flags);
    const rate = Dec.fromString(args.rate);
    await sender.send(MsgSetConsumerCommissionRate, {
      ...args,
      rate,
      providerAddr: sender.operator,
      signer: sender.address,
    });
  }
}
