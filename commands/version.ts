import manifest from "../package.json" with { type: "json" };
import { Command, Flags } from "../src/cli/framework/command.ts";
import { outputFlag } from "../src/cli/framework/common-flags.ts";
import { GAIA_VERSION, REFERENCE } from "../src/home/daemon.ts";

const IDENTITIES = {
  [REFERENCE]: {
    name: manifest.name,
    server_name: manifest.name,
    version: manifest.version,
    cosmos_sdk_version: "v0.50.12",
  },
  // Scripts choose their commands by gaiad's version.
  gaiad: {
    name: "gaia",
    server_name: "gaiad",
    version: GAIA_VERSION,
    cosmos_sdk_version: "v0.53.4",
    icsd_version: manifest.version,
  },
};

export default class Version extends Command {
  static override summary = "Print icsd's version, or gaiad's where icsd stands in for it";
  static override examples = ["icsd version", "icsd version --long -o json"];
  static override flags = {
    long: Flags.boolean({ description: "Also print the versions that icsd behaves like" }),
    ...outputFlag,
  };

  async run() {
    const { flags } = await this.parse(Version);
    const identity = IDENTITIES[this.context.daemon.name];
    if (!flags.long) return this.io.print(identity.version);
    const details = { ...identity, interchain_security_version: "v7.0.0", node: process.version };
    const lines = Object.entries(details).map(([name, value]) => `${name}: ${value}`);
    this.io.print(flags.output === "json" ? JSON.stringify(details) : lines.sort().join("\n"));
  }
}
