import { MsgAssignConsumerKey } from "#proto/ccv/provider-tx";
import { consumerIdArgument, consumerKeyArgument } from "../../../src/cli/input/provider-arguments.ts";
import { TxCommand, txFlagsWithSender } from "../../../src/cli/tx/tx-command.ts";

export default class AssignConsensusKey extends TxCommand {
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
  static override flags = txFlagsWithSender;

  async run(): Promise<void> {
    const { args } = await this.parse(AssignConsensusKey);
    const { address, operator } = await this.sender();
    await this.send(MsgAssignConsumerKey, { ...args, providerAddr: operator, signer: address });
  }
}
