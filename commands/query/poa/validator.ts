import { Query } from "#proto/icsd/poa";
import { memberOrSignerArgument, readMemberOrSigner } from "../../../src/cli/input/poa.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Validator extends ModuleQueryCommand {
  static override summary = "Show a validator of the pool";
  static override examples = ["icsd query poa validator alice"];
  static override args = { address: memberOrSignerArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Validator);
    await this.printQuery(Query.validator, { address: await readMemberOrSigner(this, args.address) });
  }
}
