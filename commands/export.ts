import { Command, Flags } from "../src/cli/framework/command.ts";
import { stringifyJson } from "../src/encoding/json/stringify.ts";
import { exportHome } from "../src/engine/export.ts";
import { failIn } from "../src/errors/explained-error.ts";
import { writeAtomically } from "../src/home/files.ts";

export default class Export extends Command {
  static override summary = "Print a genesis from which a new home goes on where this chain is";
  static override examples = [
    "icsd export --output-document exported.json",
    "icsd export --height 1 --modules-to-export bank,provider",
  ];
  static override flags = {
    height: Flags.int64({ default: -1n, description: "Export the state at this height. -1 is the latest." }),
    "modules-to-export": Flags.list({ description: "Only these sections of app_state" }),
    "output-document": Flags.string({ description: "Write to this file, and not to stdout" }),
    "for-zero-height": Flags.boolean({ description: "Pay out all rewards, and let the new chain count heights anew" }),
    "jail-allowed-addrs": Flags.list({
      description: "With --for-zero-height: jail every validator but these operators",
    }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Export);
    const { io, context } = this;
    const forZeroHeight = flags["for-zero-height"] ? { kept: flags["jail-allowed-addrs"] } : undefined;
    const choice = {
      forZeroHeight,
      height: flags.height > 0n ? flags.height : undefined,
      modules: flags["modules-to-export"],
    };
    const genesis = await exportHome(context.home, context.env, choice).catch(failIn("error exporting state"));
    const path = flags["output-document"];
    if (path) writeAtomically(io.resolvePath(path), stringifyJson(genesis, { indent: 2 }));
    else io.write(stringifyJson(genesis));
  }
}
