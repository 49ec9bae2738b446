import { MsgAssignConsumerKey } from "#proto/ccv/provider-tx";
import { Command } from "../../../src/cli/framework/command.ts";
import { consumerIdArgument, consumerKeyArgument } from "../../../src/cli/input/provider-arguments.ts";
import { askingTxFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class AssignConsensusKey extends Command {
  static override summary = "Set the key with which a validator signs on a consumer";
  static override description =
    `This does not opt the validator in. On a launched consumer, the key takes effect at the next epoch.`;
  static override examples = [
    "icsd tx provider assign-consensus-key 0 node/config/priv_validator_key.json --from alice",
    `icsd tx provider assign-consensus-key 0 '{"@type":"/cosmos.crypto.ed25519.PubKey","key":"Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo="}' --from alice`,
  ];
  static override args = {
    consumerId: consumerIdArgument,
    consumerKey: consumerKeyArgument,
  };
  static override flags = askingTxFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AssignConsensusKey);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgAssignConsumerKey, { ...args, providerAddr: sender.operator, signer: sender.address });
  }
}
