// CometBFT cannot read the SDK's form of a genesis, and no flag of its names another file. So it gets a home within
// icsd's, written anew at each start. The keys, the signing state and the address book stay where the user has them.
import { resolve } from "node:path";
import { stringify } from "smol-toml";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { cometGenesisJson, readGenesis } from "../../engine/genesis.ts";
import { writeAtomically } from "../../home/files.ts";
import { type Home, homeAt } from "../../home/home.ts";
import { refuseOthersKey } from "../../home/owner.ts";
import {
  configuredPath,
  isTable,
  type Overrides,
  readSettings,
  type Settings,
  settingText,
} from "../../home/settings.ts";
import { refuseSourceKey } from "../../home/signing-keys.ts";
import { homeKey } from "../../home/validator-keys.ts";

/** The SDK's levels that CometBFT has no word for. */
const LOG_LEVELS = new Map(
  Object.entries({ trace: "debug", warn: "error", fatal: "error", panic: "error", disabled: "none" }),
);

/** CometBFT takes text for a setting of any type. */
function override(settings: Settings, key: string, text: string): void {
  const [name = "", inner] = key.split(".");
  const section = settings[name];
  settings[name] = inner === undefined ? text : { ...(isTable(section) ? section : {}), [inner]: text };
}

function cometConfig(home: Home, overrides: Overrides): Settings {
  const settings = readSettings(home.configToml);
  const level = overrides.log_level ?? settingText(settings, "log_level") ?? "info";
  const changes = {
    ...overrides,
    abci: "socket",
    log_level: level.replace(/\w+(?=,|$)/g, (word) => LOG_LEVELS.get(word) ?? word),
    priv_validator_key_file: configuredPath(home, "validatorKey"),
    priv_validator_state_file: configuredPath(home, "validatorState"),
    node_key_file: configuredPath(home, "nodeKey"),
    "p2p.addr_book_file": resolve(home.root, settingText(settings, "p2p.addr_book_file") ?? home.addressBook),
    // These stay in its home, so that they go with the chain.
    genesis_file: "config/genesis.json",
    db_dir: "data",
    "consensus.wal_file": "data/cs.wal/wal",
  };
  for (const [key, text] of Object.entries(changes)) override(settings, key.replace("-", "_"), text);
  return settings;
}

/** From here on, the home's chain is CometBFT's to run. */
export function writeCometHome(home: Home, overrides: Overrides): void {
  refuseSourceKey(home, homeKey(home, "validatorKey"));
  refuseOthersKey(home);
  const [own, config] = [homeAt(home.cometBft), stringify(cometConfig(home, overrides))];
  writeAtomically(own.genesis, stringifyJson(cometGenesisJson(readGenesis(home.genesis))));
  // It may hold the password of an indexer's database.
  writeAtomically(own.configToml, `# Written at each start. Edit ${home.configToml}\n\n${config}\n`, { secret: true });
}
