import { ConsensusState } from "#proto/ibc/tendermint";
import { Command } from "../../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";

export default class SelfConsensusState extends Command {
  static override summary = "Show this chain's state as a light client keeps it";
  static override examples = ["icsd query ibc client self-consensus-state"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(SelfConsensusState);
    const queries = queriesOf(this.context, flags);
    const { time, appHash, nextValidatorsHash } = await (await queries.chain.node()).header(flags.height || undefined);
    queries.printer.message(ConsensusState, { timestamp: time, root: { hash: appHash }, nextValidatorsHash });
  }
}
