import { MsgEditValidator } from "#proto/cosmos/staking";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { descriptionFlags, readMinSelfDelegation } from "../../../src/cli/input/validator.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { withContext } from "../../../src/errors/chain-error.ts";
import { DO_NOT_MODIFY } from "../../../src/modules/staking/description.ts";

export default class EditValidator extends Command {
  static override summary = "Change a validator's description, commission or least stake of its own";
  static override examples = ["icsd tx staking edit-validator --new-moniker Pion --from alice"];
  static override flags = {
    ...txFlags,
    "new-moniker": Flags.string({ default: DO_NOT_MODIFY, description: "The validator's name" }),
    ...descriptionFlags(DO_NOT_MODIFY),
    "commission-rate": Flags.string({ description: "The new rate, such as 0.11. It can change once in 24 hours." }),
    "min-self-delegation": Flags.string({ description: "The least stake of its own. It can only rise." }),
  };
  static override strict = false;

  async run(): Promise<void> {
    const { flags } = await this.parse(EditValidator);
    const sender = await senderOf(this.context, flags);
    const { identity, website, details, "commission-rate": rate, "min-self-delegation": minimum } = flags;
    await sender.send(MsgEditValidator, {
      validatorAddress: sender.operator,
      description: {
        moniker: flags["new-moniker"],
        identity,
        website,
        securityContact: flags["security-contact"],
        details,
      },
      commissionRate: rate ? withContext("invalid new commission rate", () => Dec.fromString(rate)) : undefined,
      minSelfDelegation: minimum ? readMinSelfDelegation(minimum) : undefined,
    });
  }
}
