import { existsSync } from "node:fs";
import { join } from "node:path";
import { byteLength } from "../encoding/bytes.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { Json, JsonObject } from "../encoding/json/value.ts";
import { JsonNumber } from "../encoding/json/value.ts";
import { MAX_CHAIN_ID_LENGTH } from "../encoding/tendermint/header.ts";
import { formatTime, type Time } from "../encoding/time.ts";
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

export interface GenesisOutline {
  readonly chainId: string;
  readonly time: Time;
  readonly appState: Json;
  readonly initialHeight?: bigint;
}

export function checkChainIdLength(chainId: string): void {
  if (byteLength(chainId) > MAX_CHAIN_ID_LENGTH) {
    throw new Error(`chain_id in genesis doc is too long (max: ${MAX_CHAIN_ID_LENGTH})`);
  }
}

/** A genesis file's contents, with CometBFT's default parameters. */
export function newGenesis({ chainId, time, appState, initialHeight = 1n }: GenesisOutline): JsonObject {
  checkChainIdLength(chainId);
  return {
    app_name: "icsd",
    app_version: "",
    genesis_time: formatTime(time),
    chain_id: chainId,
    initial_height: new JsonNumber(String(initialHeight)),
    app_hash: null,
    app_state: appState,
    consensus: {
      params: {
        block: { max_bytes: "22020096", max_gas: "-1" },
        evidence: { max_age_num_blocks: "100000", max_age_duration: "172800000000000", max_bytes: "1048576" },
        validator: { pub_key_types: ["ed25519"] },
        version: { app: "0" },
        abci: { vote_extensions_enable_height: "0" },
      },
    },
  };
}

export interface HomeOutline {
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
