import { MsgUpdateParams, Query } from "#proto/icsd/poa";
import { connectionOf } from "../../../src/cli/chain/connection.ts";
import { Command, Flags } from "../../../src/cli/framework/command.ts";
import { txFlagsWithSender } from "../../../src/cli/tx/flags.ts";
import { senderOf } from "../../../src/cli/tx/sender.ts";
import { query } from "../../../src/client/query.ts";
import type { Duration } from "../../../src/encoding/time.ts";
import { parseTypedDuration } from "../../../src/text/typed-times.ts";

export default class UpdateParams extends Command {
  static override summary = "Change the pool's parameters, as the owner";
  static override description = "One that is not given keeps the value that the chain has now.";
  static override examples = ["icsd tx poa update-params --max-validators 7 --from operator"];
  static override flags = {
    ...txFlagsWithSender,
    "max-validators": Flags.uint32({ description: "How many validators the pool may have" }),
    "historical-entries": Flags.uint32({ description: "How many blocks' headers and validators are kept" }),
    "unbonding-time": Flags.custom<Duration>({ parse: async (text) => parseTypedDuration(text) })({
      description: "How long a validator that has left answers for what it signed, such as 21d",
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(UpdateParams);
    const sender = await senderOf(this.context, flags);
    const present = async () => (await query(await connectionOf(this.context, flags).node(), Query.params, {})).params;
    const params = {
      maxValidators: flags["max-validators"] ?? (await present()).maxValidators,
      historicalEntries: flags["historical-entries"] ?? (await present()).historicalEntries,
      unbondingTime: flags["unbonding-time"] ?? (await present()).unbondingTime,
    };
    await sender.send(MsgUpdateParams, { sender: sender.address, params });
  }
}
