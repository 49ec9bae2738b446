import { Service } from "#proto/cosmos/comet";
import { Command } from "../../../../src/cli/framework/command.ts";
import { moduleListFlags } from "../../../../src/cli/query/flags.ts";
import { modulePagingOf } from "../../../../src/cli/query/paging.ts";
import { moduleQueriesOf } from "../../../../src/cli/query/queries.ts";

export default class ValidatorSet extends Command {
  static override summary = "List the validators that sign the latest block";
  static override examples = ["icsd query consensus comet validator-set"];
  static override aliases = [
    "query:consensus:comet:validator-set-latest",
    "query:consensus:comet:comet-validator-set",
    "query:consensus:comet:cometbft-validator-set",
    "query:consensus:comet:tendermint-validator-set",
  ];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ValidatorSet);
    await moduleQueriesOf(this.context, flags).printList(Service.getLatestValidatorSet, {}, modulePagingOf(flags));
  }
}
