import { StoredApp } from "../src/app/stored-app.ts";
import { finishDevnetStep } from "../src/cli/devnet/unfinished.ts";
import { Command, Flags } from "../src/cli/framework/command.ts";
import { cometFlags, idleStartFlags, settingFlags } from "../src/cli/input/start-flags.ts";
import { serveHome } from "../src/devnet/serving/home.ts";
import { whyCometBft } from "../src/engine/choice.ts";
import { announceServer, holdStore } from "../src/engine/home-store.ts";
import type { ChainSettings } from "../src/engine/settings.ts";
import { markNewChain } from "../src/home/daemon.ts";
import { type Overrides, SettingsFile, settingValue } from "../src/home/settings.ts";
import { serveAbci } from "../src/server/abci/socket.ts";
import { readServerSettings, type ServerSettings } from "../src/server/settings.ts";
import { oneLine } from "../src/text/layout.ts";

export default class Start extends Command {
  static override summary = "Serve the home's chain over CometBFT RPC, gRPC and REST";
  static override examples = [
    "icsd start",
    "icsd start --api.enable --consensus.timeout_commit 1s",
    "icsd start --p2p.laddr tcp://127.0.0.1:26666 --p2p.persistent_peers ID@127.0.0.1:26656",
    "icsd start --with-comet=false --address tcp://127.0.0.1:26658",
  ];
  static override flags = {
    ...idleStartFlags,
    ...settingFlags,
    ...cometFlags,
    "with-comet": Flags.boolean({ default: true, description: "If false, be only the app of a separate CometBFT" }),
    address: Flags.string({ default: "tcp://127.0.0.1:26658", description: "Where that app's ABCI socket listens" }),
    transport: Flags.option({ options: ["socket"] as const })({ description: "How ABCI is carried" }),
  };

  /** A line may quote a consumer, which must not be able to start another. */
  readonly #log = (message: string) => this.io.note(oneLine(message));

  async run() {
    const { flags } = await this.parse(Start);
    const { home, env, givenFlags } = this.context;
    const given = (names: readonly string[]): Overrides =>
      Object.fromEntries(
        Object.entries(flags).flatMap(([name, value]) =>
          names.includes(name) && givenFlags.has(name) ? [[name, String(value)]] : [],
        ),
      );
    const settings = readServerSettings(home, env, given(Object.keys(settingFlags)));
    if (!flags["with-comet"]) return this.#runAsApp(flags.address, settings);

    const overrides = given(COMET_OVERRIDES);
    const config = new SettingsFile(home.configToml, overrides);
    const why = await whyCometBft(home, {
      env,
      config,
      hasP2pFlag: givenFlags.has("p2p.laddr"),
      chain: settings.chain,
    });
    if (why === undefined) return this.#runEmbedded(settings, config);
    const idle = settings.idle.filter((key) => settingValue(config.settings, key) === undefined);
    return this.#runUnderCometBft(why, { ...settings, idle }, overrides);
  }

  async #runEmbedded(settings: ServerSettings, config: SettingsFile): Promise<void> {
    const { io, context } = this;
    await finishDevnetStep(context);
    const logsBlocks = !QUIET_LEVELS.test(config.text("log_level") ?? "");
    context.defer((await serveHome(context.home, settings, this.#log, { logsBlocks })).close);
    const interrupted = io.terminal.untilInterrupted();
    this.#nameIdle(
      [...Object.keys(cometFlags), ...APP_FLAGS],
      settings.idle.filter((key) => key !== "log_level"),
    );
    await interrupted;
  }

  async #runUnderCometBft(why: string, settings: ServerSettings, overrides: Overrides): Promise<void> {
    const { io, context } = this;
    const { home, env } = context;
    const { requireCometBft } = await import("../src/server/cometbft/program.ts");
    const { runUnderCometBft } = await import("../src/server/cometbft/serve.ts");
    const program = io.resolveProgram(env.ICSD_COMETBFT || "cometbft");
    await requireCometBft(program, env, why);
    const opened = await this.#openApp(settings.chain);
    this.#log(`This node runs CometBFT, since ${why}`);
    this.#nameIdle(APP_FLAGS, settings.idle);
    await runUnderCometBft({
      ...opened,
      home,
      env,
      settings,
      program,
      overrides,
      log: this.#log,
      defer: (cleanup) => context.defer(cleanup),
      interrupted: io.terminal.untilInterrupted(),
    });
  }

  async #runAsApp(address: string, { chain }: ServerSettings): Promise<void> {
    const { io, context } = this;
    const opened = await this.#openApp(chain);
    context.defer(announceServer(context.home));
    const server = await serveAbci({ ...opened, address, haltPoint: chain.haltPoint, log: this.#log });
    context.defer(() => server.close());
    const interrupted = io.terminal.untilInterrupted();
    this.#log(`Serving ABCI on ${server.address}`);
    this.#nameIdle([...Object.keys(cometFlags), ...Object.keys(settingFlags).filter(isPortFlag)], []);
    await interrupted;
  }

  async #openApp({ minGasPrices, keepRecent, queryGasLimit }: ChainSettings) {
    const { context } = this;
    const database = await holdStore(context.home);
    context.defer(() => database.close());
    const app = await StoredApp.open(database, { minGasPrices, keepRecent, queryGasLimit, log: this.#log });
    if (app.height === 0n) markNewChain(context.home);
    return { app, database };
  }

  /** `otherFlags` are those of the other ways to run a node. */
  #nameIdle(otherFlags: readonly string[], settings: readonly string[]): void {
    const flags = [...Object.keys(idleStartFlags), ...otherFlags].filter((name) => this.context.givenFlags.has(name));
    if (flags.length > 0) this.#log(`These flags have no effect here: --${flags.join(", --")}`);
    if (settings.length > 0) this.#log(`These settings have no effect here: ${settings.join(", ")}`);
  }
}

const APP_FLAGS = ["address", "transport"];
const COMET_OVERRIDES = [...Object.keys(cometFlags), "consensus.timeout_commit", "log_level", "log_format"];
const QUIET_LEVELS = /^(\*:)?(warn|error|fatal|panic|disabled|none)$/;

/** The settings of the ports and of consensus are those in a section. The app's own are at the top of app.toml. */
const isPortFlag = (name: string): boolean => name.includes(".");
