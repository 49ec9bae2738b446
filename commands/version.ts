import manifest from "../package.json" with { type: "json" };
import { Command, Flags } from "../src/cli/framework/command.ts";
import { outputFlag } from "../src/cli/framework/common-flags.ts";

export default class Version extends Command {
  static override summary = "Print icsd's version";
  static override examples = ["icsd version", "icsd version --long -o json"];
  static override flags = {
    long: Flags.boolean({ description: "Also print the versions that icsd behaves like" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Version);
    if (!flags.long) return this.io.print(manifest.version);
    const details = {
      name: manifest.name,
      server_name: manifest.name,
      version: manifest.version,
      cosmos_sdk_version: "v0.50.12",
      interchain_security_version: "v7.0.0",
      node: process.version,
    };
    const lines = Object.entries(details).map(([name, value]) => `${name}: ${value}`);
    this.io.print(flags.output === "json" ? JSON.stringify(details) : lines.sort().join("\n"));
  }
}
