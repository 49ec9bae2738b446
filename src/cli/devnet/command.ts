import type { Opening } from "../../client/embedded.ts";
import type { Devnet } from "../../devnet/devnet.ts";
import { openDevnet } from "../../devnet/open.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { Json } from "../../encoding/json/value.ts";
import { Args, Command } from "../command.ts";

export const validatorArgument = {
  key: Args.string({ required: true, description: "The validator: its key's name, its moniker or an address" }),
};

export const snapshotArgument = { name: Args.string({ required: true, description: "The snapshot's name" }) };

/** A command on the home's own network. It never goes to a --node. */
export abstract class DevnetCommand extends Command {
  /** Holds the home's turn for the operation alone, so that a slow reader of the output keeps nobody waiting. */
  async onDevnet<T>(operation: (devnet: Devnet) => Promise<T>, opening?: Opening): Promise<T> {
    const { devnet, close } = await openDevnet(this.shell.home, this.shell.terminal.env, opening);
    try {
      return await operation(devnet);
    } finally {
      await close();
    }
  }

  /** The result itself under `-o json`, and otherwise the lines that tell it. */
  report(output: string, result: Json, lines: readonly string[]): void {
    for (const line of output === "json" ? [stringifyJson(result)] : lines) this.shell.print(line);
  }
}
