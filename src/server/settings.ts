import { MILLISECOND, parseDuration, SECOND } from "../encoding/time.ts";
import { type ChainSettings, parseLimit, readChainSettings } from "../engine/settings.ts";
import { DAEMON_NAMES } from "../home/daemon.ts";
import { appToml, configToml } from "../home/default-settings.ts";
import { MEBIBYTE } from "../home/files.ts";
import type { Home } from "../home/home.ts";
import { type Environment, flatten, type Overrides, parseSettings, SettingsFile } from "../home/settings.ts";

export interface HttpSettings {
  /** Empty where the server is off. */
  readonly address: string;
  /** The web origins whose pages may read replies. A `*` in one stands for any text. */
  readonly origins: readonly string[];
  /** 0 is no limit. */
  readonly maxConnections: number;
  readonly maxHeaderBytes: number;
  readonly maxBodyBytes: number;
  /** How long a request may take to arrive. 0 is no limit. */
  readonly readTimeoutMs: number;
}

interface RpcSettings extends HttpSettings {
  /** 0 is no limit. */
  readonly maxBatchLength: number;
  readonly maxSubscribers: number;
  readonly maxSubscriptionsEach: number;
}

interface GrpcSettings {
  /** Empty where the server is off. */
  readonly address: string;
  readonly maxRequestBytes: number;
  readonly maxReplyBytes: number;
}

/** How `icsd start` runs one chain: config.toml and app.toml, under its flags. */
export interface ServerSettings {
  readonly chain: ChainSettings;
  readonly rpc: RpcSettings;
  readonly rest: HttpSettings;
  readonly grpc: GrpcSettings;
  /** The pause between blocks on the wall clock. */
  readonly blockIntervalMs: number;
  /** The settings that someone changed, and that mean nothing here. */
  readonly idle: readonly string[];
}

const MEGABYTE = 1_000_000;

function parseSwitch(text: string): boolean {
  if (text !== "true" && text !== "false") throw new Error(`${JSON.stringify(text)} is neither true nor false`);
  return text === "true";
}

function readRpc(config: SettingsFile): RpcSettings {
  const limit = (key: string) => config.parsed(`rpc.${key}`, parseLimit);
  return {
    address: config.text("rpc.laddr") ?? "tcp://127.0.0.1:26657",
    origins: config.list("rpc.cors_allowed_origins"),
    maxConnections: limit("max_open_connections") ?? 900,
    maxHeaderBytes: limit("max_header_bytes") || MEBIBYTE,
    maxBodyBytes: limit("max_body_bytes") || MEGABYTE,
    readTimeoutMs: 10_000,
    maxBatchLength: limit("max_request_batch_size") ?? 10,
    maxSubscribers: limit("max_subscription_clients") ?? 100,
    maxSubscriptionsEach: limit("max_subscriptions_per_client") ?? 5,
  };
}

function readRest(app: SettingsFile): HttpSettings {
  const address = app.text("api.address") ?? "tcp://localhost:1317";
  return {
    address: app.parsed("api.enable", parseSwitch) ? address : "",
    origins: app.parsed("api.enabled-unsafe-cors", parseSwitch) ? ["*"] : [],
    maxConnections: app.parsed("api.max-open-connections", parseLimit) ?? 1000,
    maxHeaderBytes: MEBIBYTE,
    maxBodyBytes: app.parsed("api.rpc-max-body-bytes", parseLimit) || MEGABYTE,
    readTimeoutMs: (app.parsed("api.rpc-read-timeout", parseLimit) ?? 10) * 1000,
  };
}

function readGrpc(app: SettingsFile): GrpcSettings {
  const address = app.text("grpc.address") ?? "localhost:9090";
  return {
    address: app.parsed("grpc.enable", parseSwitch) === false ? "" : address,
    maxRequestBytes: app.parsed("grpc.max-recv-msg-size", parseLimit) || 10 * MEBIBYTE,
    maxReplyBytes: app.parsed("grpc.max-send-msg-size", parseLimit) || 2 ** 31 - 1,
  };
}

/** The keys that differ from all that `init` may write, and that nothing has read. */
function idleKeys(file: SettingsFile, ...templates: string[]): string[] {
  const defaults = templates.map((template) => flatten(parseSettings(template, "")));
  const changed = [...flatten(file.settings)].filter(([key, text]) => defaults.every((one) => one.get(key) !== text));
  return changed.map(([key]) => key).filter((key) => !file.used.has(key));
}

export function readServerSettings(home: Home | undefined, env: Environment, flags: Overrides = {}): ServerSettings {
  const [config, app] = [new SettingsFile(home?.configToml, flags), new SettingsFile(home?.appToml, flags)];
  const interval = config.parsed("consensus.timeout_commit", parseDuration) ?? 5n * SECOND;
  return {
    chain: readChainSettings(home, env, app),
    rpc: readRpc(config),
    rest: readRest(app),
    grpc: readGrpc(app),
    blockIntervalMs: Number(interval / MILLISECOND),
    idle: [
      ...idleKeys(config, configToml(config.text("moniker") ?? "")),
      ...idleKeys(app, ...DAEMON_NAMES.map(appToml)),
    ],
  };
}
