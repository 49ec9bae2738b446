import { Query } from "#proto/cosmos/bank";
import { Flags } from "../../../src/cli/framework/command.ts";
import { addressArgument } from "../../../src/cli/input/query-arguments.ts";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class Balances extends ModuleQueryCommand {
  static override summary = "List an account's balances";
  static override examples = ["icsd query bank balances alice"];
  static override args = { address: addressArgument };
  static override flags = {
    ...moduleListFlags,
    "resolve-denom": Flags.boolean({ description: "Show each denom under its metadata's display name" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Balances);
    await this.printList(Query.allBalances, { ...args, resolveDenom: flags["resolve-denom"] }, flags);
  }
}
