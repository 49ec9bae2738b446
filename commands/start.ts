import { App } from "../src/app/app.ts";
import { providerChain } from "../src/app/provider.ts";
import { Command, Flags } from "../src/cli/command.ts";
import { idleStartFlags } from "../src/cli/start-flags.ts";
import { parseDecCoins } from "../src/encoding/coins.ts";
import { ExplainedError } from "../src/encoding/explained-error.ts";
import { MAX_INT64 } from "../src/encoding/integer.ts";
import { announceServer, holdStore } from "../src/engine/home-store.ts";
import { readChainSettings } from "../src/engine/settings.ts";
import { serveAbci } from "../src/server/abci/socket.ts";

export default class Start extends Command {
  static override summary = "Serve the home's chain";
  static override examples = ["icsd start --with-comet=false --address tcp://127.0.0.1:26658"];
  static override flags = {
    ...idleStartFlags,
    "with-comet": Flags.boolean({ default: true, description: "If false, be only the app of a separate CometBFT" }),
    address: Flags.string({ default: "tcp://127.0.0.1:26658", description: "Where the ABCI socket listens" }),
    transport: Flags.option({ options: ["socket"] as const })({ description: "How ABCI is carried" }),
    "minimum-gas-prices": Flags.string({ description: "The least fee to accept for a unit of gas, like 0.01stake" }),
    pruning: Flags.option({ options: ["default", "nothing", "everything", "custom"] as const })({
      description: "How much history to keep (default: keep_recent in icsd.toml)",
    }),
    "pruning-keep-recent": Flags.uint64({ description: "How many heights to keep under --pruning custom" }),
  };

  async run() {
    const { flags } = await this.parse(Start);
    const { shell } = this;
    if (flags["with-comet"]) {
      throw new ExplainedError("icsd start serves only the ABCI socket", ["Pass --with-comet=false."]);
    }
    const log = (message: string) => shell.note(message);
    const settings = readChainSettings(shell.home, shell.terminal.env);
    const kept = { default: undefined, nothing: MAX_INT64, everything: 2n, custom: flags["pruning-keep-recent"] };
    const keepRecent = kept[flags.pruning ?? "default"] ?? settings.keepRecent;
    const prices = flags["minimum-gas-prices"];
    const minGasPrices = prices ? parseDecCoins(prices) : settings.minGasPrices;

    const database = await holdStore(shell.home);
    shell.defer(() => database.close());
    shell.defer(announceServer(shell.home));
    const app = new App(providerChain, database, { minGasPrices, keepRecent, log });
    const server = await serveAbci({ app, database, address: flags.address, log });
    shell.defer(() => server.close());

    const idle = Object.keys(idleStartFlags).filter((name) => this.isFlagGiven(name));
    if (idle.length > 0) log(`These flags have no effect here: ${idle.map((name) => `--${name}`).join(", ")}`);
    log(`Serving ABCI on ${server.address}`);
    await shell.terminal.untilInterrupted();
  }
}
