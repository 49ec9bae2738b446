import { Query } from "#proto/cosmos/evidence";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { bytesFlag } from "../../../src/cli/input/bytes.ts";
import { moduleQueryFlags } from "../../../src/cli/query/flags.ts";
import { moduleQueriesOf } from "../../../src/cli/query/queries.ts";

export default class OneEvidence extends Command {
  static override summary = "Show one piece of evidence";
  static override examples = [
    "icsd query evidence evidence DF0C23E8634E480F84B9D5674A7CDC9816466DEC28A3358F73260F68D28D7660",
  ];
  static override args = { hash: Args.string({ required: true, description: "Its hash, in hex" }) };
  static override flags = { ...moduleQueryFlags, "evidence-hash": bytesFlag({ hidden: true }) };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(OneEvidence);
    await moduleQueriesOf(this.context, flags).print(Query.evidence, { ...args, evidenceHash: flags["evidence-hash"] });
  }
}
