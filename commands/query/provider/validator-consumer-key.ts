import { Query } from "#proto/ccv/provider-query";
import { Command } from "../../../src/cli/framework/command.ts";
import { keyringFlags } from "../../../src/cli/framework/common-flags.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { consumerIdArgument, validatorArgument } from "../../../src/cli/input/provider-arguments.ts";
import { readConsensusAddress } from "../../../src/cli/input/validator-names.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ValidatorConsumerKey extends Command {
  static override summary = "Show the address of the key that a validator has assigned for a consumer";
  static override examples = ["icsd query provider validator-consumer-key 0 $(icsd comet show-address)"];
  static override args = { consumerId: consumerIdArgument, validator: validatorArgument };
  static override flags = { ...queryFlags, ...keyringFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorConsumerKey);
    const providerAddress = await readConsensusAddress(directoryOf(this.context, flags), args.validator);
    await queriesOf(this.context, flags).print(Query.queryValidatorConsumerAddr, {
      consumerId: args.consumerId,
      providerAddress,
    });
  }
}
