import { Query } from "#proto/ccv/provider-query";
import { keyringFlags } from "../../../src/cli/framework/common-flags.ts";
import { validatorArgument } from "../../../src/cli/input/provider-arguments.ts";
import { readConsensusAddress } from "../../../src/cli/input/validator-names.ts";
import { QueryCommand, queryFlags } from "../../../src/cli/query/query-command.ts";

export default class HasToValidate extends QueryCommand {
  static override summary = "List the consumers that a validator must run";
  static override examples = ["icsd query provider has-to-validate $(icsd comet show-address)"];
  static override args = { validator: validatorArgument };
  static override flags = { ...queryFlags, ...keyringFlags };

  async run(): Promise<void> {
    const { args } = await this.parse(HasToValidate);
    const providerAddress = await readConsensusAddress(this, args.validator);
    await this.printQuery(Query.queryConsumerChainsValidatorHasToValidate, { providerAddress });
  }
}
