import { Command } from "../../src/cli/framework/command.ts";

export default class ShowHome extends Command {
  static override summary = "Print the home's folder";
  static override examples = ["icsd config home"];

  async run() {
    await this.parse(ShowHome);
    this.io.print(this.context.home.root);
  }
}
