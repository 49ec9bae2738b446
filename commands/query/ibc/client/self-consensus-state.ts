import { ConsensusState } from "#proto/ibc/tendermint";
import { QueryCommand } from "../../../../src/cli/query/query-command.ts";

export default class SelfConsensusState extends QueryCommand {
  static override summary = "Show this chain's state as a light client keeps it";
  static override examples = ["icsd query ibc client self-consensus-state"];

  async run(): Promise<void> {
    const { flags } = await this.parse(SelfConsensusState);
    const { time, appHash, nextValidatorsHash } = await (await this.node()).header(flags.height || undefined);
    this.printProto(ConsensusState, { timestamp: time, root: { hash: appHash }, nextValidatorsHash });
  }
}
