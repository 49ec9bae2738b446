import { Query } from "#proto/cosmos/bank";
import { Args } from "../../../src/cli/framework/command.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class SendEnabled extends ModuleQueryCommand {
  static override summary = "List the denoms that have their own rule on sending";
  static override examples = ["icsd query bank send-enabled stake"];
  static override args = { denoms: Args.string({ multiple: true, description: "Only these denoms" }) };
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(SendEnabled);
    await this.printList(Query.sendEnabled, { denoms: args.denoms?.flatMap((list) => list.split(",")) }, flags);
  }
}
