import { withDevnet } from "../../src/cli/devnet/turn.ts";
import { Args, Command, Flags } from "../../src/cli/framework/command.ts";
import { outputFlag } from "../../src/cli/framework/common-flags.ts";
import { genesisFlags, privateKeyIn } from "../../src/cli/input/devnet-arguments.ts";
import { readGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { startedLines } from "../../src/cli/output/devnet/guests.ts";
import { report } from "../../src/cli/output/printer.ts";
import type { SuppliedKey } from "../../src/devnet/devnet.ts";
import { stringifyJson } from "../../src/encoding/json/stringify.ts";
import { printable } from "../../src/text/printable.ts";

export default class StartConsumer extends Command {
  static override summary = "Run a launched consumer's chain, and open its channels to the provider";
  static override description =
    "Its home is consumers/ID within the provider's, and every command works there with --home. Each validator signs with the key that it assigned.";
  static override examples = [
    "icsd devnet start-consumer 0",
    "icsd devnet start-consumer 0 --key alice=priv_validator_key.json",
    "icsd devnet start-consumer 0 --binary interchain-security-cd",
  ];
  static override args = { id: Args.string({ required: true, description: "The consumer's id" }) };
  static override flags = {
    democracy: Flags.boolean({ description: "Give the chain stakers and governance of its own" }),
    changeover: Flags.boolean({
      exclusive: ["democracy", "binary", "set", "prefix", "genesis"],
      description: "Turn the running standalone chain of that chain id into this consumer",
    }),
    binary: Flags.string({
      exclusive: ["democracy", "prefix"],
      helpValue: "path",
      description: "Run this Go consumer's daemon as the chain's app",
    }),
    genesis: Flags.string({
      exclusive: ["democracy"],
      helpValue: "file",
      description: "Run this genesis, with the devnet's time and an account for its relayer",
    }),
    key: Flags.string({
      multiple: true,
      helpValue: "name=file",
      description: "The priv_validator_key.json of a key that a validator assigned. May be repeated.",
    }),
    ...genesisFlags,
    ...outputFlag,
  };

  async run() {
    const { args, flags } = await this.parse(StartConsumer);
    const { democracy, changeover, prefix, set: overrides } = flags;
    const binary = flags.binary && this.io.resolveProgram(flags.binary);
    const keys = flags.key?.map((text) => this.#suppliedKey(text));
    const genesis =
      flags.genesis === undefined ? undefined : stringifyJson(await readGenesisFile(this.io, flags.genesis));
    const request = { id: args.id, democracy, changeover, binary, genesis, keys, prefix, overrides };
    const guest = await withDevnet(this.context, (devnet) => devnet.startConsumer(request));
    report(this.io, flags, guest, startedLines(guest));
    for (const { name } of guest.validators.filter(({ has_key }) => !has_key)) {
      this.io.advise(`${printable(name)} counts as down: the key that it assigned was made elsewhere.`, [
        "Add its private half with `icsd devnet consensus-key --file priv_validator_key.json`.",
      ]);
    }
  }

  #suppliedKey(text: string): SuppliedKey {
    const [, validator, path] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!validator || !path) throw new Error("--key takes NAME=FILE, such as alice=priv_validator_key.json");
    return { validator, private_key: privateKeyIn(this.io, path) };
  }
}
