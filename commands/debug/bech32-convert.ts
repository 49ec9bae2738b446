import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { decodeBech32, encodeBech32, PROVIDER_PREFIX } from "../../src/crypto/address.ts";
import { withContext } from "../../src/errors/chain-error.ts";

export default class Bech32Convert extends Command {
  static override summary = "Write an address with another prefix";
  static override examples = ["icsd debug bech32-convert $(icsd keys show alice -a) --prefix consumer"];
  static override args = { address: Args.string({ required: true, description: "An address, with any prefix" }) };
  static override flags = {
    prefix: Flags.string({ char: "p", default: PROVIDER_PREFIX, description: "The new prefix" }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Bech32Convert);
    // The slip in the first word is gaiad's.
    const { hex } = withContext(`conversation failed: cannot decode ${args.address} address`, () =>
      decodeBech32(args.address),
    );
    this.io.print(encodeBech32(flags.prefix, hex));
  }
}
