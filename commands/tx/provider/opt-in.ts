import { MsgOptIn } from "#proto/ccv/provider-tx";
import { consumerIdArgument, optionalKeyArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class OptIn extends TxCommand {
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
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(OptIn);
    const { address, operator } = await this.sender();
    await this.send(MsgOptIn, { ...args, providerAddr: operator, signer: address });
  }
}
