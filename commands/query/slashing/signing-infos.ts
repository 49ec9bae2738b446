import { Query } from "#proto/cosmos/slashing";
import { Command } from "../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class SigningInfos extends Command {
  static override summary = "List every validator's signing record";
  static override examples = ["icsd query slashing signing-infos"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(SigningInfos);
    await moduleQueriesOf(this.context, flags).printList(Query.signingInfos, {}, modulePagingOf(flags));
  }
}
