import { Query } from "#proto/ccv/provider-query";
import { readConsensusAddress, validatorArgument } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query-command.ts";

export default class HasToValidate extends QueryCommand {
  static override summary = "List the consumers that a validator must run";
  static override examples = ["icsd query provider has-to-validate $(icsd comet show-address)"];
  static override args = { validator: validatorArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(HasToValidate);
    const providerAddress = await readConsensusAddress(this, args.validator);
    await this.printQuery(Query.queryConsumerChainsValidatorHasToValidate, { providerAddress });
  }
}
