import { Query } from "#proto/ibc/channel-query";
import { IdentifiedClientState } from "#proto/ibc/client";
import { channelArguments } from "../../../../src/cli/input/ibc.ts";
import { QueryCommand } from "../../../../src/cli/query/query-command.ts";

export default class ClientState extends QueryCommand {
  static override summary = "Show the light client that a channel relies on";
  static override examples = ["icsd query ibc channel client-state transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args } = await this.parse(ClientState);
    const { identifiedClientState } = await this.query(Query.channelClientState, args);
    this.printProto(IdentifiedClientState, IdentifiedClientState.create(identifiedClientState));
  }
}
