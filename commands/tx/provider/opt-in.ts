import { MsgOptIn } from "#proto/ccv/provider-tx";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument, optionalKeyArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class OptIn extends Command {
  static override summary = "Opt a validator in to a consumer";
  static override description =
    `Without a key, the validator signs on the consumer with the key that it assigned before, or else with its provider key.`;
  static override examples = [
    "icsd tx provider opt-in 0 --from alice",
    `icsd tx provider opt-in 0 '{"@type":"/cosmos.crypto.ed25519.PubKey","key":"Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo="}' --from bob`,
  ];
  static override args = {
    consumerId: consumerIdArgument,
    consumerKey: optionalKeyArgument,
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(OptIn);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgOptIn, { ...args, providerAddr: sender.operator, signer: sender.address });
  }
}
