import { StoredApp } from "../src/app/stored-app.ts";
import { finishDevnetStep } from "../src/cli/devnet/unfinished.ts";
import { Command, Flags } from "../src/cli/framework/command.ts";
import { idleStartFlags, settingFlags } from "../src/cli/input/start-flags.ts";
import { serveHome } from "../src/devnet/serving/home.ts";
import { announceServer, holdStore } from "../src/engine/home-store.ts";
import type { ChainSettings } from "../src/engine/settings.ts";
import { markNewChain } from "../src/home/daemon.ts";
import { serveAbci } from "../src/server/abci/socket.ts";
import { readServerSettings } from "../src/server/settings.ts";
import { oneLine } from "../src/text/layout.ts";

export default class Start extends Command {
  static override summary = "Serve the home's chain over CometBFT RPC, gRPC and REST";
  static override examples = [
    "icsd start",
    "icsd start --api.enable --consensus.timeout_commit 1s",
    "icsd start --with-comet=false --address tcp://127.0.0.1:26658",
  ];
  static override flags = {
    ...idleStartFlags,
    ...settingFlags,
    "with-comet": Flags.boolean({ default: true, description: "If false, be only the app of a separate CometBFT" }),
    address: Flags.string({ default: "tcp://127.0.0.1:26658", description: "Where that app's ABCI socket listens" }),
    transport: Flags.option({ options: ["socket"] as const })({ description: "How ABCI is carried" }),
  };

  /** A line may quote a consumer, which must not be able to start another. */
  readonly #log = (message: string) => this.io.note(oneLine(message));

  async run() {
    const { flags } = await this.parse(Start);
    const { io, context } = this;
    const given = Object.entries(flags).filter(([name]) => name in settingFlags && this.context.givenFlags.has(name));
    const overrides = Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
    const settings = readServerSettings(context.home, context.env, overrides);

    if (flags["with-comet"]) {
      await finishDevnetStep(context);
      context.defer((await serveHome(context.home, settings, this.#log)).close);
    } else await this.#serveApp(flags.address, settings.chain);
    const interrupted = io.terminal.untilInterrupted();

    const otherRole = flags["with-comet"] ? ["address", "transport"] : Object.keys(overrides).filter(isPortFlag);
    const idleFlags = [...Object.keys(idleStartFlags), ...otherRole].filter((name) =>
      this.context.givenFlags.has(name),
    );
    if (idleFlags.length > 0) this.#log(`These flags have no effect here: --${idleFlags.join(", --")}`);
    if (flags["with-comet"] && settings.idle.length > 0) {
      this.#log(`These settings have no effect here: ${settings.idle.join(", ")}`);
    }
    await interrupted;
  }

  async #serveApp(
    address: string,
    { minGasPrices, keepRecent, queryGasLimit, haltPoint }: ChainSettings,
  ): Promise<void> {
    const { context } = this;
    const database = await holdStore(context.home);
    context.defer(() => database.close());
    context.defer(announceServer(context.home));
    const app = await StoredApp.open(database, { minGasPrices, keepRecent, queryGasLimit, log: this.#log });
    if (app.height === 0n) markNewChain(context.home);
    const server = await serveAbci({ app, database, address, haltPoint, log: this.#log });
    context.defer(() => server.close());
    this.#log(`Serving ABCI on ${server.address}`);
  }
}

/** The settings of the ports and of consensus are those in a section. The app's own are at the top of app.toml. */
const isPortFlag = (name: string): boolean => name.includes(".");
