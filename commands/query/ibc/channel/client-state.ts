import { Query } from "#proto/ibc/channel-query";
import { IdentifiedClientState } from "#proto/ibc/client";
import { Command } from "../../../../src/cli/framework/command.ts";
import { channelArguments } from "../../../../src/cli/input/ibc.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class ClientState extends Command {
  static override summary = "Show the light client that a channel relies on";
  static override examples = ["icsd query ibc channel client-state transfer channel-0"];
  static override args = channelArguments;
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ClientState);
    const queries = queriesOf(this.context, flags);
    const { identifiedClientState } = await queries.ask(Query.channelClientState, args);
    queries.printer.message(IdentifiedClientState, IdentifiedClientState.create(identifiedClientState));
  }
}
