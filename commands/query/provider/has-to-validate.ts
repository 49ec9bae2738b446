import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { keyringFlags } from "../../../src/cli/framework/common-flags.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { validatorArgument } from "../../../src/cli/input/provider-arguments.ts";
import { readConsensusAddress } from "../../../src/cli/input/validator-names.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class HasToValidate extends Command {
  static override summary = "List the consumers that a validator must run";
  static override examples = ["icsd query provider has-to-validate $(icsd comet show-address)"];
  static override args = { validator: validatorArgument };
  static override flags = { ...queryFlags, ...keyringFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(HasToValidate);
    const providerAddress = await readConsensusAddress(directoryOf(this.context, flags), args.validator);
    await queriesOf(this.context, flags).print(Query.queryConsumerChainsValidatorHasToValidate, { providerAddress });
  }
}
