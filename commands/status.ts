import { Flags } from "../src/cli/framework/command.ts";
import { common } from "../src/cli/framework/common-flags.ts";
import { NodeCommand, nodeFlags } from "../src/cli/node-command.ts";
import { statusToJson } from "../src/node/rpc-forms.ts";

export default class Status extends NodeCommand {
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
    await this.parse(Status);
    this.printJson(statusToJson(await (await this.node()).status()));
  }
}
