import { Service } from "#proto/cosmos/comet";
import { ModuleQueryCommand, moduleListFlags } from "../../../../src/cli/query/module-query-command.ts";

export default class ValidatorSet extends ModuleQueryCommand {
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
    await this.printList(Service.getLatestValidatorSet, {}, flags);
  }
}
