import { Query } from "#proto/ccv/provider-query";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { keyringFlags } from "../../../src/cli/framework/common-flags.ts";
import { consumerIdHints } from "../../../src/cli/input/consumer-ids.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { consumerIdArgument } from "../../../src/cli/input/provider-arguments.ts";
import { readConsumerAddress } from "../../../src/cli/input/validator-names.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class ValidatorProviderKey extends Command {
  static override summary = "Find the validator that has assigned a key for a consumer";
  static override examples = [
    "icsd query provider validator-provider-key 0 cosmosvalcons1nj44fcfc0zc3th3mm9phmegrm3d6kr7f3alk5n",
  ];
  static override args = {
    consumerId: consumerIdArgument,
    address: Args.string({
      required: true,
      description: "The assigned key, or its address in hex or under any prefix",
    }),
  };
  static override flags = { ...queryFlags, ...keyringFlags };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorProviderKey);
    const directory = directoryOf(this.context, flags);
    const consumerAddress = await readConsumerAddress(directory, args.consumerId, args.address);
    // gaiad answers for any id at all here, with an empty address.
    const hints = this.io.wantsAdvice ? await consumerIdHints(directory.chain, args.consumerId) : [];
    if (hints.length > 0) this.io.advise("No consumer has that id.", hints);
    await queriesOf(this.context, flags).print(Query.queryValidatorProviderAddr, {
      consumerId: args.consumerId,
      consumerAddress,
    });
  }
}
