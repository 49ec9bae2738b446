import { MsgTransfer } from "#proto/ibc/transfer";
import type { Connection } from "../../../src/cli/chain/connection.ts";
import { connectionOf } from "../../../src/cli/chain/connection.ts";
import { Args, Command, Flags } from "../../../src/cli/framework/command.ts";
import { channelArguments } from "../../../src/cli/input/ibc.ts";
import { coinArgument } from "../../../src/cli/input/tx-arguments.ts";
import { txFlags } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { parseCoin } from "../../../src/encoding/coins.ts";
import { max } from "../../../src/encoding/integer.ts";
import { MINUTE, type Time } from "../../../src/encoding/time.ts";
import { wallTime } from "../../../src/engine/clock.ts";
import { isZeroHeight, parseHeight } from "../../../src/modules/ibc/height.ts";
import { localDenom, parseDenomPath } from "../../../src/modules/transfer/denom.ts";

export default class IbcTransferTransfer extends Command {
  static override summary = "Send tokens to an account on another chain";
  static override examples = [
    "icsd tx ibc-transfer transfer transfer channel-1 $(icsd keys show bob -a --home ~/.icsd/consumers/0) 1000stake --from alice",
  ];
  static override args = {
    ...channelArguments,
    receiver: Args.string({ required: true, description: "The address on the other chain" }),
    amount: coinArgument,
  };
  static override flags = {
    ...txFlags,
    "packet-timeout-height": Flags.string({
      default: "0-0",
      description: "The other chain's revision and height at which to give up. Needs --absolute-timeouts.",
    }),
    "packet-timeout-timestamp": Flags.uint64({
      default: 10n * MINUTE,
      description: "When to give up, in nanoseconds from now",
    }),
    "absolute-timeouts": Flags.boolean({ description: "Count the timestamp from 1970, and not from now" }),
    memo: Flags.string({ description: "The packet's memo" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(IbcTransferTransfer);
    const sender = await senderOf(this.context, flags);
    const { denom, amount } = parseCoin(args.amount);
    const timeoutHeight = parseHeight(flags["packet-timeout-height"]);
    let timeoutTimestamp = flags["packet-timeout-timestamp"];
    if (!flags["absolute-timeouts"]) {
      if (!isZeroHeight(timeoutHeight)) throw new Error("relative timeouts using block height is not supported");
      if (timeoutTimestamp === 0n) throw new Error("relative timeouts must provide a non zero value timestamp");
      const now =
        flags.offline || flags["generate-only"] ? wallTime() : await timeOn(connectionOf(this.context, flags));
      timeoutTimestamp = BigInt.asUintN(64, timeoutTimestamp + now);
    }
    await sender.send(MsgTransfer, {
      sourcePort: args.portId,
      sourceChannel: args.channelId,
      token: { denom: denom.startsWith("ibc/") ? denom : localDenom(parseDenomPath(denom)), amount },
      sender: sender.address,
      receiver: args.receiver,
      timeoutHeight,
      timeoutTimestamp,
      memo: flags.memo,
    });
  }
}

/** A devnet's clock is not the machine's: it may have skipped weeks. */
async function timeOn(chain: Connection): Promise<Time> {
  const node = await chain.node();
  return node.nextBlockTime?.() ?? max(wallTime(), (await node.status()).latest.time);
}
