import { Command } from "../../../src/cli/framework/command.ts";
import { channelArguments } from "../../../src/cli/input/ibc.ts";
import { queryFlags } from "../../../src/cli/query/flags.ts";
import { escrowAddress } from "../../../src/modules/transfer/custody.ts";

export default class EscrowAddress extends Command {
  static override summary = "Show the account that holds what has left over a channel";
  static override examples = ["icsd query ibc-transfer escrow-address transfer channel-0"];
  static override args = channelArguments;
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { args } = await this.parse(EscrowAddress);
    this.io.print(this.context.addresses.account.format(escrowAddress(args)));
  }
}
