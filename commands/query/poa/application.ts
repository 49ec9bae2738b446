import { Query } from "#proto/icsd/poa";
import { memberOrSignerArgument, readMemberOrSigner } from "../../../src/cli/input/poa.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class Application extends ModuleQueryCommand {
  static override summary = "Show an application";
  static override examples = ["icsd query poa application erin"];
  static override args = { address: memberOrSignerArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Application);
    await this.printQuery(Query.application, { address: await readMemberOrSigner(this, args.address) });
  }
}
