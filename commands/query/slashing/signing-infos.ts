import { Query } from "#proto/cosmos/slashing";
import { ModuleQueryCommand, moduleListFlags } from "../../../src/cli/query/module-query-command.ts";

export default class SigningInfos extends ModuleQueryCommand {
  static override summary = "List every validator's signing record";
  static override examples = ["icsd query slashing signing-infos"];
  static override flags = moduleListFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(SigningInfos);
    await this.printList(Query.signingInfos, {}, flags);
  }
}
