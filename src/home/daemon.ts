// Which Go daemon icsd stands in for. A chain's kind is another matter: its genesis decides that, once.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { readBytes, removePath, writeAtomically } from "./files.ts";
import type { Home } from "./home.ts";
import { type Environment, parseSetting, SettingsFile } from "./settings.ts";

export const REFERENCE = "interchain-security-pd";
export const DAEMON_NAMES = [REFERENCE, "gaiad"] as const;
export type DaemonName = (typeof DAEMON_NAMES)[number];

export const GAIA_VERSION = "v26.0.0";

/** How icsd was run. */
export interface Invocation {
  readonly env: Environment;
  /** The path that it was run by, with no link followed. */
  readonly script?: string | undefined;
}

const HOME_FOLDERS = { icsd: ".icsd", [REFERENCE]: ".interchain-security-p", gaiad: ".gaia" };

const daemonCalled = (name: string) => DAEMON_NAMES.find((daemon) => daemon === name);

export function parseDaemon(name: string): DaemonName {
  const daemon = daemonCalled(name);
  if (daemon) return daemon;
  throw new Error(`icsd stands in for ${DAEMON_NAMES.join(" or ")}, and not for ${JSON.stringify(name)}`);
}

/** The daemon whose name icsd was run under, as through a link. */
export const namesake = ({ script = "" }: Invocation): DaemonName | undefined => daemonCalled(basename(script));

/** Only a daemon's name leads to its home, where real keys may be. ICSD_AS does not. */
export const homeFolderOf = (daemon: DaemonName | undefined): string => HOME_FOLDERS[daemon ?? "icsd"];

/** The choice that holds whatever the home says. */
export const daemonAskedFor = (invocation: Invocation): DaemonName | undefined =>
  parseSetting("ICSD_AS", invocation.env.ICSD_AS, parseDaemon) ?? namesake(invocation);

/** In the store's folder, so that it goes with the chain. */
const gaiaMark = (home: Home): string => join(home.store, "GAIA");

/** A genesis may be huge, so it is searched and not parsed. Within a string, the quotes would be escaped. */
function hasGaiaGenesis(home: Home): boolean {
  if (!existsSync(home.genesis)) return false;
  const genesis = readBytes(home.genesis);
  return genesis.includes('"feemarket"') && !genesis.includes('"ccvconsumer"');
}

/** For a chain that is about to start from the home's genesis. Later commands then need not read that. */
export function markNewChain(home: Home): void {
  if (hasGaiaGenesis(home)) writeAtomically(gaiaMark(home), "");
  else removePath(gaiaMark(home));
}

function daemonOfHome(home: Home): DaemonName | undefined {
  if (!existsSync(home.icsdToml)) return undefined;
  const named = new SettingsFile(home.icsdToml).parsed("as", parseDaemon);
  return named ?? ((existsSync(home.store) ? existsSync(gaiaMark(home)) : hasGaiaGenesis(home)) ? "gaiad" : undefined);
}

export const chooseDaemon = (home: Home, invocation: Invocation): DaemonName =>
  daemonAskedFor(invocation) ?? daemonOfHome(home) ?? REFERENCE;
