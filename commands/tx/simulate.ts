import { SimulateResponse } from "#proto/cosmos/tx";
import { readTxFile } from "../../src/cli/input/documents/message-files.ts";
import { txFileArgument } from "../../src/cli/tx/documents.ts";
import { TxCommand } from "../../src/cli/tx/tx-command.ts";

export default class Simulate extends TxCommand {
  static override summary = "Show the gas and events that an unsigned transaction would give";
  static override examples = ["icsd tx simulate unsigned.json --from alice"];
  static override args = { file: txFileArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(Simulate);
    const { body } = await readTxFile(this.shell, args.file);
    this.printProto(SimulateResponse, await this.simulate(body?.messages ?? []));
  }
}
