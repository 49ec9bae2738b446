import { MsgCreateValidator } from "#proto/cosmos/staking";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { readValidatorFile } from "../../../src/cli/input/validator.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { validateNewValidator } from "../../../src/modules/staking/messages/create-validator.ts";

export default class CreateValidator extends Command {
  static override summary = "Become a validator";
  static override description =
    `The file is like this one, with the key that "comet show-validator" prints on the validator's node:

{
  "pubkey": {"@type": "/cosmos.crypto.ed25519.PubKey", "key": "Oa3I3aJ11rzOhM2GZdaCHsxWPaXdDV+pNkJ1EyZvRKo="},
  "amount": "1000000stake",
  "moniker": "Pion",
  "commission-rate": "0.1",
  "commission-max-rate": "0.2",
  "commission-max-change-rate": "0.01",
  "min-self-delegation": "1"
}

It may also have identity, website, security and details.`;
  static override examples = ["icsd tx staking create-validator validator.json --from operator --gas 300000"];
  static override args = {
    file: Args.string({ required: true, description: "The validator's JSON file, or - for standard input" }),
  };
  static override flags = {
    ...txFlagsWithSender,
    ip: Flags.string({ hidden: true }),
    "node-id": Flags.string({ hidden: true }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CreateValidator);
    const sender = await senderOf(this.context, flags);
    const message = { ...(await readValidatorFile(this.io, args.file)), validatorAddress: sender.operator };
    validateNewValidator(message);
    await sender.send(MsgCreateValidator, message);
  }
}
