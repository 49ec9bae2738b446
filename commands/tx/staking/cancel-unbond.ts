import { MsgCancelUnbondingDelegation } from "#proto/cosmos/staking";
import { Args, Command } from "../../../src/cli/framework/command.ts";
import { directoryOf } from "../../../src/cli/input/directory.ts";
import { coinArgument, operatorArgument, readOperator } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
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

export default class CancelUnbond extends Command {
  static override summary = "Stake again what is still unbonding";
  static override examples = [
    "icsd tx staking cancel-unbond $(icsd keys show alice --bech val -a) 1000000stake 2 --from alice",
  ];
  static override args = {
    validator: operatorArgument(),
    amount: coinArgument,
    creationHeight: Args.string({ required: true, description: "The height at which the unbonding began" }),
  };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(CancelUnbond);
    const sender = await senderOf(this.context, flags);
    await sender.send(MsgCancelUnbondingDelegation, {
      delegatorAddress: sender.address,
      validatorAddress: await readOperator(directoryOf(this.context, flags), args.validator),
      amount: parseCoin(args.amount),
      creationHeight: readHeight(args.creationHeight),
    });
  }
}
