import { Args, Command } from "../../src/cli/framework/command.ts";
import { ExplainedError, explained } from "../../src/errors/explained-error.ts";
import { localDenom, parseDenomPath, validateTrace } from "../../src/modules/transfer/denom.ts";

const PATH_HINT = "A path is the port, the provider's end of the channel, and the denom: transfer/channel-0/untrn.";

export default class DenomHash extends Command {
  static override summary = "Print the name that a consumer's token has on the provider";
  static override description =
    `This is the form that allowlisted_reward_denoms takes. It needs no node, and works before any of the token has arrived.`;
  static override examples = ["icsd consumer denom-hash transfer/channel-569/untrn"];
  static override args = {
    path: Args.string({ required: true, description: "The port, the provider's end of the channel, and the denom" }),
  };

  async run(): Promise<void> {
    const { args } = await this.parse(DenomHash);
    const path = args.path.trim();
    const denom = parseDenomPath(path);
    if (denom.trace.length === 0) throw new ExplainedError(`${JSON.stringify(path)} names no channel`, [PATH_HINT]);
    if (denom.base.startsWith("ibc/")) {
      throw new ExplainedError(`${denom.base} is itself a hash`, [
        "Put its whole path there, which `query ibc-transfer denom` shows on the consumer.",
      ]);
    }
    try {
      validateTrace(denom);
    } catch (error) {
      throw explained(error, [PATH_HINT]);
    }
    this.io.print(localDenom(denom));
  }
}
