import { Query } from "#proto/icsd/poa";
import { Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { memberOrSignerArgument, readMemberOrSigner } from "../../../src/cli/input/poa.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class Validator extends Command {
  static override summary = "Show a validator of the pool";
  static override examples = ["icsd query poa validator alice"];
  static override args = { address: memberOrSignerArgument };
  static override flags = moduleQueryFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Validator);
    await moduleQueriesOf(this.context, flags).print(Query.validator, {
      address: await readMemberOrSigner(directoryOf(this.context, flags), args.address),
    });
  }
}
