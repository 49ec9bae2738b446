import { Query } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { clientArgument } from "../../../../src/cli/input/ibc.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class Status extends Command {
  static override summary = "Show whether a light client is active, expired or frozen";
  static override examples = ["icsd query ibc client status 07-tendermint-0"];
  static override args = { clientId: clientArgument };
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Status);
    await queriesOf(this.context, flags).print(Query.clientStatus, args);
  }
}
