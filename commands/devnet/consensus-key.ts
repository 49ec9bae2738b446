import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { privateKeyIn } from "../../src/cli/input/devnet-arguments.ts";
import type { ConsensusKeyRequest } from "../../src/devnet/devnet.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";

export default class ConsensusKey extends Command {
  static override summary = "Make or import a consensus key for the devnet's chains, and print its public half";
  static override description =
    `What it prints is the key argument of "tx provider assign-consensus-key" and "opt-in". A key that is made follows from its name, so it is public: never use it on a real chain.`;
  static override examples = [
    "icsd devnet consensus-key alice-2",
    "icsd devnet consensus-key --file priv_validator_key.json",
  ];
  static override args = { name: Args.string({ description: "Any word. The same one always gives the same key." }) };
  static override flags = { file: Flags.string({ description: "Import this priv_validator_key.json instead" }) };

  async run() {
    const { args, flags } = await this.parse(ConsensusKey);
    const request = this.#requestFor(args.name, flags.file);
    this.io.print(stringifyJson(await withDevnet(this.context, (devnet) => devnet.addConsensusKey(request))));
  }

  #requestFor(name: string | undefined, file: string | undefined): ConsensusKeyRequest {
    if (name && !file) return { name };
    if (file && !name) return { private_key: privateKeyIn(this.io, file) };
    throw new Error("give either a name for a new key, or --file");
  }
}
