import { MsgDeposit } from "#proto/cosmos/gov";
import { proposalIdArgument, readProposalId } from "../../../src/cli/input/gov.ts";
import { coinsArgument } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoins } from "../../../src/encoding/coins.ts";

export default class Deposit extends TxCommand {
  static override summary = "Add to a proposal's deposit";
  static override examples = ["icsd tx gov deposit 1 10000000stake --from bob"];
  static override args = { proposalId: proposalIdArgument, amount: coinsArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Deposit);
    const { address } = await this.sender();
    await this.send(MsgDeposit, {
      proposalId: readProposalId(args.proposalId, "uint"),
      depositor: address,
      amount: parseCoins(args.amount),
    });
  }
}
