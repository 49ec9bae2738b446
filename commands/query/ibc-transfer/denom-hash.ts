import { Query } from "#proto/ibc/transfer";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../src/cli/query/queries.ts";

export default class DenomHash extends Command {
  static override summary = "Show the hash of a denom that has arrived here";
  static override examples = ["icsd query ibc-transfer denom-hash transfer/channel-0/stake"];
  static override args = { trace: Args.string({ required: true, description: "The denom's whole path" }) };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(DenomHash);
    await queriesOf(this.context, flags).print(Query.denomHash, args);
  }
}
