import { connectionOf } from "../../src/cli/chain/connection.ts";
import { nodeFlags } from "../../src/cli/chain/flags.ts";
import { Command, Flags } from "../../src/cli/framework/command.ts";
import { keyringFlags } from "../../src/cli/framework/common-flags.ts";
import { accountFlag } from "../../src/cli/input/query-arguments.ts";
import { consumerListLines } from "../../src/cli/output/consumer-list.ts";
import { report } from "../../src/cli/output/printer.ts";
import { consumerList } from "../../src/survey/status/list.ts";
import { ProviderView } from "../../src/survey/view.ts";

const PHASES = ["registered", "initialized", "launched", "stopped", "deleted"] as const;

export default class ConsumerList extends Command {
  static override summary = "List the consumers, a row each";
  static override examples = ["icsd consumer list --phase launched", "icsd consumer list --owner operator -o json"];
  static override flags = {
    ...nodeFlags,
    ...keyringFlags,
    phase: Flags.option({ options: PHASES })({ description: "Only those in this phase" }),
    owner: accountFlag({ description: "Only those of this owner: an address, or a key's name" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(ConsumerList);
    const { node, addresses } = connectionOf(this.context, flags);
    const list = await consumerList(new ProviderView(node, addresses), flags);
    report(this.io, flags, list, consumerListLines(list));
  }
}
