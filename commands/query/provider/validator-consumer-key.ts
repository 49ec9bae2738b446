import { Query } from "#proto/ccv/provider-query";
import { keyringFlags } from "../../../src/cli/framework/common-flags.ts";
import { consumerIdArgument, validatorArgument } from "../../../src/cli/input/provider-arguments.ts";
import { readConsensusAddress } from "../../../src/cli/input/validator-names.ts";
import { QueryCommand, queryFlags } from "../../../src/cli/query/query-command.ts";

export default class ValidatorConsumerKey extends QueryCommand {
  static override summary = "Show the address of the key that a validator has assigned for a consumer";
  static override examples = ["icsd query provider validator-consumer-key 0 $(icsd comet show-address)"];
  static override args = { consumerId: consumerIdArgument, validator: validatorArgument };
  static override flags = { ...queryFlags, ...keyringFlags };

  async run(): Promise<void> {
    const { args } = await this.parse(ValidatorConsumerKey);
    const providerAddress = await readConsensusAddress(this, args.validator);
    await this.printQuery(Query.queryValidatorConsumerAddr, { consumerId: args.consumerId, providerAddress });
  }
}
