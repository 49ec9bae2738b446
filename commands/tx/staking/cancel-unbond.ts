import { MsgCancelUnbondingDelegation } from "#proto/cosmos/staking";
import { Args } from "../../../src/cli/framework/command.ts";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { TxCommand } from "../../../src/cli/tx/tx-command.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";
import { parseInteger } from "../../../src/encoding/integer.ts";
import { ExplainedError } from "../../../src/errors/explained-error.ts";

function readHeight(text: string): bigint {
  const height = parseInteger(text);
  if (height !== undefined && height === BigInt.asIntN(64, height)) return height;
  throw new ExplainedError("invalid height: invalid height: 0", [
    `${JSON.stringify(text)} is not a height. \`icsd query staking unbonding-delegations\` shows each creation_height.`,
  ]);
}

export default class CancelUnbond extends TxCommand {
  static override summary = "Stake again what is still unbonding";
  static override examples = [
    "icsd tx staking cancel-unbond $(icsd keys show alice --bech val -a) 1000000stake 2 --from alice",
  ];
  static override args = {
    validator: operatorArgument(),
    amount: coinArgument,
    creationHeight: Args.string({ required: true, description: "The height at which the unbonding began" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(CancelUnbond);
    const { address } = await this.sender();
    await this.send(MsgCancelUnbondingDelegation, {
      delegatorAddress: address,
      validatorAddress: await readOperator(this, args.validator),
      amount: parseCoin(args.amount),
      creationHeight: readHeight(args.creationHeight),
    });
  }
}
