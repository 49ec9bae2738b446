import { channelArguments } from "../../../src/cli/input/ibc.ts";
import { QueryCommand } from "../../../src/cli/query/query-command.ts";
import { escrowAddress } from "../../../src/modules/transfer/custody.ts";

export default class EscrowAddress extends QueryCommand {
  static override summary = "Show the account that holds what has left over a channel";
  static override examples = ["icsd query ibc-transfer escrow-address transfer channel-0"];
  static override args = channelArguments;

  async run(): Promise<void> {
    const { args } = await this.parse(EscrowAddress);
    this.shell.print(this.addresses.account.format(escrowAddress(args)));
  }
}
