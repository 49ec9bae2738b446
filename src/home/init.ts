import { existsSync } from "node:fs";
import { join } from "node:path";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { appToml, clientToml, configToml, icsdToml } from "./default-settings.ts";
import { writeSetting } from "./edit-settings.ts";
import { writeAtomically } from "./files.ts";
import { type Home, hasOwnChain } from "./home.ts";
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
  readonly genesis: JsonObject;
  /** Replaces the home's consensus key. Otherwise the one there is kept, or a random one is made. */
  readonly validatorKey?: ValidatorKey | undefined;
}

/** Writes the genesis, and whichever settings and keys the home lacks. The genesis goes last: it marks a whole home. */
export function initHome(home: Home, { moniker, genesis, validatorKey }: HomeOutline): void {
  if (!hasOwnChain(home) && existsSync(join(home.data, "application.db"))) {
    throw new ExplainedError(`${home.root} holds a chain that gaiad keeps`, ["Give icsd a --home of its own."]);
  }
  const writeIfMissing = (path: string, text: string) => existsSync(path) || writeAtomically(path, text);
  writeIfMissing(home.clientToml, clientToml(String(genesis.chain_id)));
  writeIfMissing(home.configToml, configToml(moniker));
  writeIfMissing(home.appToml, appToml);
  writeIfMissing(home.icsdToml, icsdToml);
  const oldMoniker = settingText(readSettings(home.configToml), "moniker") ?? moniker;
  if (oldMoniker !== moniker) writeSetting(home.configToml, "moniker", JSON.stringify(moniker));
  if (!existsSync(home.nodeKey)) writeNodeKey(home.nodeKey, validatorKeyFromSeed());
  if (validatorKey || !existsSync(home.validatorKey))
    writeValidatorKey(home.validatorKey, validatorKey ?? validatorKeyFromSeed());
  if (!existsSync(home.validatorState)) resetValidatorState(home.validatorState);
  writeAtomically(home.genesis, stringifyJson(genesis, { indent: 2 }));
}
