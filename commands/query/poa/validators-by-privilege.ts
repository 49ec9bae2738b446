import { Query } from "#proto/icsd/poa";
import { privilegeArguments } from "../../../src/cli/input/poa.ts";
import { ModuleQueryCommand } from "../../../src/cli/query/module-query-command.ts";

export default class ValidatorsByPrivilege extends ModuleQueryCommand {
  static override summary = "List the validators that have a privilege";
  static override examples = ["icsd query poa validators-by-privilege bridge"];
  static override args = { privilege: privilegeArguments.privilege };

  async run(): Promise<void> {
    const { args } = await this.parse(ValidatorsByPrivilege);
    await this.printQuery(Query.validatorsByPrivilege, args);
  }
}
