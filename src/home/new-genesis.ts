import { MAX_CHAIN_ID_LENGTH } from "../cometbft/header.ts";
import { byteLength } from "../encoding/bytes.ts";
import { parseJson } from "../encoding/json/parse.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import { type Json, JsonNumber, type JsonObject } from "../encoding/json/value.ts";
import { formatTime, type Time } from "../encoding/time.ts";
import { type DaemonName, GAIA_VERSION } from "./daemon.ts";

/**
 * A fork keeps its source's chain id. No real account has a number this high, so what a real key signs on a fork is
 * worth nothing on the source.
 */
export const FIRST_FORK_ACCOUNT = 1_000_000_000_000n;

interface GenesisOutline {
  readonly daemon?: DaemonName | undefined;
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
export function newGenesis({ daemon, chainId, time, appState, initialHeight = 1n }: GenesisOutline): JsonObject {
  checkChainIdLength(chainId);
  return {
    ...(daemon === "gaiad" ? { app_name: daemon, app_version: GAIA_VERSION } : { app_name: "icsd", app_version: "" }),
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

/** The modules' defaults, with `denom` wherever they name the staking denomination. As in gaiad, that of fees stays. */
export function inDenom(defaults: JsonObject, denom: string): JsonObject {
  const text = stringifyJson(defaults).replace(/(?<!"fee_denom":)"stake"/g, () => JSON.stringify(denom));
  // Only strings have changed.
  return parseJson(text) as JsonObject;
}
