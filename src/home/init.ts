import { existsSync } from "node:fs";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import { type DaemonName, REFERENCE } from "./daemon.ts";
import { appToml, clientToml, configToml, DAEMON_SETTING, icsdToml } from "./default-settings.ts";
import { writeSetting } from "./edit-settings.ts";
import { readText, requireWritable, writeAtomically } from "./files.ts";
import type { Home } from "./home.ts";
import { refuseDaemonHome } from "./owner.ts";
import { replaceValidatorKey, requireReplaceable } from "./replace-key.ts";
import { readSettings, settingText } from "./settings.ts";
import {
  resetValidatorState,
  type ValidatorKey,
  validatorKeyFromSeed,
  writeNodeKey,
  writeValidatorKey,
} from "./validator-keys.ts";

interface HomeOutline {
  readonly moniker: string;
  readonly daemon?: DaemonName | undefined;
  readonly genesis: JsonObject;
  /** Takes the place of the home's consensus key. Otherwise the one there stays, or a random one is made. */
  readonly validatorKey?: ValidatorKey | undefined;
  /** For a home that has none, in place of a random one. */
  readonly nodeKey?: ValidatorKey;
}

/** Finds what would stop `initHome` half way, before anything is given up for it. */
export function checkInit(home: Home, validatorKey: ValidatorKey | undefined): void {
  refuseDaemonHome(home);
  requireWritable(home.genesis);
  if (validatorKey) requireReplaceable(home.validatorKey, validatorKey);
}

/** The reference is not recorded, so that a genesis of Gaia's can still be put in the home. */
function recordDaemon({ icsdToml: path }: Home, daemon: DaemonName): void {
  const [recorded, wanted] = [settingText(readSettings(path), "as"), daemon === REFERENCE ? "" : daemon];
  if ((recorded ?? "") === wanted) return;
  if (recorded === undefined) writeAtomically(path, DAEMON_SETTING + readText(path));
  writeSetting(path, "as", wanted);
}

/** Writes the genesis, and whichever settings and keys the home lacks. The genesis goes last: it marks a whole home. */
export function initHome(
  home: Home,
  { moniker, daemon = REFERENCE, genesis, validatorKey, nodeKey }: HomeOutline,
): void {
  checkInit(home, validatorKey);
  const writeIfMissing = (path: string, text: string) => existsSync(path) || writeAtomically(path, text);
  writeIfMissing(home.clientToml, clientToml(String(genesis.chain_id)));
  writeIfMissing(home.configToml, configToml(moniker));
  writeIfMissing(home.appToml, appToml(daemon));
  writeIfMissing(home.icsdToml, icsdToml);
  recordDaemon(home, daemon);
  const oldMoniker = settingText(readSettings(home.configToml), "moniker") ?? moniker;
  if (oldMoniker !== moniker) writeSetting(home.configToml, "moniker", JSON.stringify(moniker));
  if (!existsSync(home.nodeKey)) writeNodeKey(home.nodeKey, nodeKey ?? validatorKeyFromSeed());
  if (validatorKey) replaceValidatorKey(home, home.validatorKey, validatorKey);
  else if (!existsSync(home.validatorKey)) writeValidatorKey(home.validatorKey, validatorKeyFromSeed());
  if (!existsSync(home.validatorState)) resetValidatorState(home.validatorState);
  writeAtomically(home.genesis, stringifyJson(genesis, { indent: 2 }));
}
