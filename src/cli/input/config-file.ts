import { join } from "node:path";
import type { DaemonName } from "../../home/daemon.ts";
import { appToml, clientToml, configToml } from "../../home/default-settings.ts";
import { readText, readTextIfPresent } from "../../home/files.ts";
import { Args } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";

export const configFileArgument = Args.string({ required: true, description: "client, app, config or icsd" });

export const settingArgument = Args.string({ required: true, description: "A key, with its section: api.enable" });

const defaults = new Map<string, (daemon: DaemonName) => string>([
  ["client", () => clientToml("")],
  ["app", appToml],
  ["config", () => configToml("node")],
]);

/** One of the home's TOML files. Before `init`, gaiad's three read as their defaults, so they can already be set. */
export function readConfigFile(context: Context, name: string): { path: string; text: string } {
  const path = join(context.home.config, `${name}.toml`);
  return { path, text: readTextIfPresent(path) ?? defaults.get(name)?.(context.daemon.name) ?? readText(path) };
}
