import { Header } from "#proto/ibc/tendermint";
import { Command } from "../../../../src/cli/framework/command.ts";
import { queryFlags } from "../../../../src/cli/query/flags.ts";
import { queriesOf } from "../../../../src/cli/query/queries.ts";
import { sortValidators, totalPower } from "../../../../src/cometbft/validator-set.ts";

export default class ClientHeader extends Command {
  static override summary = "Show this chain's header as a light client takes it";
  static override examples = ["icsd query ibc client header"];
  static override flags = queryFlags;

  async run(): Promise<void> {
    const { flags } = await this.parse(ClientHeader);
    const queries = queriesOf(this.context, flags);
    const node = await queries.chain.node();
    const signedHeader = await node.commit(flags.height || undefined);
    const members = await node.validators(signedHeader.header?.height);
    // As in gaiad, the priorities are not the chain's: they are those of a new set, after its first turn.
    const total = totalPower(members);
    const validators = sortValidators(members).map((validator, index) => ({
      ...validator,
      proposerPriority: validator.votingPower - (index === 0 ? total : 0n),
    }));
    const validatorSet = { validators, proposer: validators[0], totalVotingPower: 0n };
    queries.printer.message(Header, Header.create({ signedHeader, validatorSet }));
  }
}
