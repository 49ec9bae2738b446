import { Query } from "#proto/ccv/provider-query";
import { Args } from "../../../src/cli/command.ts";
import { consumerIdArgument, readConsensusAddress } from "../../../src/cli/input/provider-arguments.ts";
import { QueryCommand } from "../../../src/cli/query-command.ts";

export default class ValidatorProviderKey extends QueryCommand {
  static override summary = "Find the validator that has assigned a key for a consumer";
  static override examples = [
    "icsd query provider validator-provider-key 0 cosmosvalcons1nj44fcfc0zc3th3mm9phmegrm3d6kr7f3alk5n",
  ];
  static override args = {
    consumerId: consumerIdArgument,
    address: Args.string({ required: true, description: "The assigned key's address (cosmosvalcons1...)" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(ValidatorProviderKey);
    const consumerAddress = await readConsensusAddress(this, args.address);
    await this.printQuery(Query.queryValidatorProviderAddr, { consumerId: args.consumerId, consumerAddress });
  }
}
