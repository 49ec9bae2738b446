import { connectionOf } from "../src/cli/chain/connection.ts";
import { nodeFlags } from "../src/cli/chain/flags.ts";
import { Command, Flags } from "../src/cli/framework/command.ts";
import { common } from "../src/cli/framework/common-flags.ts";
import { printerOf } from "../src/cli/output/printer.ts";
import { statusToJson } from "../src/node/rpc-forms.ts";

export default class Status extends Command {
  static override summary = "Show a node's chain, height and key";
  static override examples = ["icsd status", "icsd status --node tcp://localhost:26657"];
  static override strict = false;
  static override flags = {
    ...nodeFlags,
    ...common({ node: Flags.string({ char: "n", default: "", description: nodeFlags.node.description }) }),
    // Scripts pipe this to jq, so client.toml's `output` does not apply.
    output: Flags.string({ char: "o", default: "json", helpValue: "text|json", description: "The output format" }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Status);
    printerOf(this.context, flags).json(statusToJson(await (await connectionOf(this.context, flags).node()).status()));
  }
}
