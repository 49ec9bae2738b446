import { Args, Command } from "../../src/cli/framework/command.ts";
import { readGenesisFile } from "../../src/cli/input/genesis-file.ts";
import { requireValidState } from "../../src/client/genesis/validate.ts";
import { parseGenesis } from "../../src/engine/genesis.ts";
import { withContext } from "../../src/errors/chain-error.ts";

export default class Validate extends Command {
  static override summary = "Check a genesis file";
  static override examples = ["icsd genesis validate", "icsd genesis validate exported.json"];
  static override aliases = ["genesis:validate-genesis"];
  static override args = { file: Args.string({ description: "The file (default: the home's genesis)" }) };

  async run(): Promise<void> {
    const { args } = await this.parse(Validate);
    const path = args.file ?? this.context.home.genesis;
    const genesis = await readGenesisFile(this.io, path);
    const context = `error validating genesis file ${path}`;
    const { appState } = withContext(context, () => parseGenesis(genesis));
    await requireValidState(appState, context);
    this.io.print(`File at ${path} is a valid genesis file`);
  }
}
