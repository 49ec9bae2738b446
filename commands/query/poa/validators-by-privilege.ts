import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { privilegeArguments } from "../../../src/cli/input/poa.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class ValidatorsByPrivilege extends Command {
  static override summary = "List the validators that have a privilege";
  static override examples = ["icsd query poa validators-by-privilege bridge"];
  static override args = { privilege: privilegeArguments.privilege };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ValidatorsByPrivilege);
    await moduleQueriesOf(this.context, flags).print(Query.validatorsByPrivilege, args);
  }
}
