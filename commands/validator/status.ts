import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { common, keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { withTraits } from "../../src/cli/framework/traits.ts";
import { readConsensusKey } from "../../src/cli/input/consensus-key.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { findValidator } from "../../src/cli/input/validator-names.ts";
import { report } from "../../src/cli/output/printer.ts";
import { validatorStatusLines } from "../../src/cli/output/validator-status.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { explained } from "../../src/errors/explained-error.ts";
import { validatorFromRecord } from "../../src/modules/staking/validator.ts";
import { validatorStatus } from "../../src/survey/status/validator.ts";
import { entrantOf, ProviderView } from "../../src/survey/view.ts";

export default class ValidatorStatus extends Command {
  static override summary = "Show which consumers a validator must sign, why, with which key, and from when";
  static override description =
    "With no validator named, it is that of --from, else the one that has the key of --key, else this home's.";
  static override examples = [
    "icsd validator status alice",
    "icsd validator status alice --key consumer-node/config/priv_validator_key.json",
  ];
  static override args = {
    who: Args.string({ description: "Any of its addresses, its consensus key, its moniker, or its key's name" }),
  };
  static override flags = {
    ...nodeFlags,
    ...keyringFlags,
    ...common({ from: Flags.string({ description: "The key of the validator's account" }) }),
    key: withTraits(
      { takes: "key" },
      Flags.string({ helpValue: "file", description: "A node's key, to compare with those that the chain expects" }),
    ),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorStatus);
    const key = flags.key === undefined ? undefined : await readConsensusKey(this.io, flags.key);
    const named = args.who ?? flags.from;
    const directory = directoryOf(this.context, flags);
    const record = await findValidator(directory, named ?? key?.text ?? this.context.home.validatorKey).catch(
      (error) => {
        throw named === undefined ? explained(error, ["Name the validator: icsd validator status WHO"]) : error;
      },
    );
    const validator = entrantOf(validatorFromRecord(record));
    const view = new ProviderView(directory.chain.node, directory.addresses);
    const status = await validatorStatus(view, validator, key && toBase64(key.bytes));
    report(this.io, flags, status, validatorStatusLines(status));
  }
}
