import { MsgCancelUpgrade } from "#proto/cosmos/upgrade";
import { Command } from "../../../src/cli/framework/command.ts";
import { proposalFlags, propose } from "../../../src/cli/tx/proposals.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";

export default class CancelSoftwareUpgrade extends Command {
  static override summary = "Propose to call off the planned upgrade";
  static override aliases = ["tx:upgrade:cancel-upgrade-proposal"];
  static override examples = [
    "icsd tx upgrade cancel-software-upgrade --title Wait --summary Later --deposit 10000000stake --from alice",
  ];
  static override flags = proposalFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(CancelSoftwareUpgrade);
    await propose(this.context, flags, (authority) => pack(MsgCancelUpgrade, { authority }));
  }
}
