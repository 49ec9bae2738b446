import { SimulateResponse } from "#proto/cosmos/tx";
import { Command } from "../../src/cli/framework/command.ts";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { printerOf } from "../../src/cli/output/printer.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { txFlags } from "../../src/cli/tx/flags.ts";
import { senderOf } from "../../src/cli/tx/sender.ts";

export default class Simulate extends Command {
  static override summary = "Show the gas and events that an unsigned transaction would give";
  static override examples = ["icsd tx simulate unsigned.json --from alice"];
  static override args = { file: txFileArgument };
  static override flags = txFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Simulate);
    const { body } = await readTxFile(this.io, args.file);
    const sender = await senderOf(this.context, flags);
    printerOf(this.context, flags).message(SimulateResponse, await sender.simulate(body?.messages ?? []));
  }
}
