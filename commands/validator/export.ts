import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { common, keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { directoryOf } from "../../src/cli/input/directory.ts";
import { findValidator } from "../../src/cli/input/validator-names.ts";
import { report } from "../../src/cli/output/printer.ts";
import { toYaml } from "../../src/encoding/yaml.ts";
import { validatorFromRecord } from "../../src/modules/staking/validator.ts";
import { readChoices } from "../../src/plan/validator-facts.ts";
import { consensusKeyJson } from "../../src/tx/public-key.ts";

export default class ValidatorExport extends Command {
  static override summary = "Print a validator's choices as the file of `validator apply`";
  static override description = "With no validator named, it is that of --from, else this home's.";
  static override examples = ["icsd validator export alice > validator.yaml"];
  static override args = {
    who: Args.string({ description: "Any of its addresses, its consensus key, its moniker, or its key's name" }),
  };
  static override flags = {
    ...nodeFlags,
    ...keyringFlags,
    ...common({ from: Flags.string({ description: "The key of the validator's account" }) }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorExport);
    const directory = directoryOf(this.context, flags);
    const record = await findValidator(directory, args.who ?? flags.from ?? this.context.home.validatorKey);
    const choices = await readChoices(await directory.chain.node(), validatorFromRecord(record).consensusAddress);
    const consumers = choices.map(({ consumerId, chainId, optIn, key, commissionRate }) => ({
      consumer_id: consumerId,
      chain_id: chainId,
      opt_in: optIn,
      ...(key && { key: consensusKeyJson(key) }),
      ...(commissionRate && { commission_rate: String(commissionRate) }),
    }));
    report(this.io, flags, { consumers }, toYaml({ consumers }).trimEnd().split("\n"));
  }
}
