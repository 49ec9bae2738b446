import { MsgPruneAllowances } from "#proto/cosmos/feegrant";
import { Command } from "../../../src/cli/framework/command.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";

export default class Prune extends Command {
  static override summary = "Remove fee allowances that have expired";
  static override examples = ["icsd tx feegrant prune --from alice"];
  static override flags = txFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(Prune);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgPruneAllowances, { pruner: sender.address });
  }
}
