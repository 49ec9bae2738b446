import { Query } from "#proto/cosmos/feegrant";
import { Command } from "../../../src/cli/framework/command.ts";
import { granteeArgument, granterArgument } from "../../../src/cli/input/fee-allowance.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Grant extends Command {
  static override summary = "Show the fees that one account may pay from another";
  static override examples = ["icsd query feegrant grant alice bob"];
  static override args = { granter: granterArgument, grantee: granteeArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Grant);
    await moduleQueriesOf(this.context, flags).print(Query.allowance, args);
  }
}
