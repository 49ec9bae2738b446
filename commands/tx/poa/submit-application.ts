import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { MsgSubmitApplication } from "#proto/icsd/poa";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { withTraits } from "../../../src/cli/framework/traits.ts";
import { readConsensusKey } from "../../../src/cli/input/consensus-key.ts";
import { descriptionFlags } from "../../../src/cli/input/validator.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class SubmitApplication extends Command {
  static override summary = "Apply to become a validator";
  static override examples = ["icsd tx poa submit-application erin priv_validator_key.json --from erin"];
  static override args = {
    moniker: Args.string({ required: true, description: "The validator's name" }),
    key: withTraits(
      { takes: "key" },
      Args.string({ required: true, description: "Its ed25519 consensus key in any form, or a file that holds it" }),
    ),
  };
  static override flags = { ...txFlagsWithSender, ...descriptionFlags("") };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SubmitApplication);
    const sender = await senderOf(this.context, flags);
    const { bytes: key } = await readConsensusKey(this.io, args.key);
    const { identity, website, "security-contact": securityContact, details } = flags;
    const description = { moniker: args.moniker, identity, website, securityContact, details };
    const profile = { operatorAddress: sender.operator, consensusPubkey: pack(PubKey, { key }), description };
    await sender.send(MsgSubmitApplication, { sender: sender.address, profile });
  }
}
