// The modules of Gaia that icsd lacks. Each carries its section of genesis through to an export, which gaiad needs.
import { fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { restText } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { openLiquidBooks } from "./bookkeeping.ts";

const sections = defineStore("absent").map<string, Json>(0, restText, {
  encode: (section) => toUtf8(stringifyJson(section)),
  decode: (bytes) => parseJson(fromUtf8(bytes)),
});

const NO_ACCOUNTS = { active_channels: [], interchain_accounts: [] };
const NO_CAP = "1.000000000000000000";

/** As `gaiad init` writes them. */
const DEFAULTS: JsonObject = {
  "08-wasm": { contracts: [] },
  interchainaccounts: {
    controller_genesis_state: { ...NO_ACCOUNTS, ports: [], params: { controller_enabled: true } },
    host_genesis_state: { ...NO_ACCOUNTS, port: "icahost", params: { host_enabled: true, allow_messages: ["*"] } },
  },
  liquid: {
    params: { global_liquid_staking_cap: NO_CAP, validator_liquid_staking_cap: NO_CAP },
    tokenize_share_records: [],
    last_tokenize_share_record_id: "0",
    total_liquid_staked_tokens: "0",
    tokenize_share_locks: [],
  },
  packetfowardmiddleware: { in_flight_packets: {} },
  ratelimit: {
    params: {},
    rate_limits: [],
    whitelisted_address_pairs: [],
    blacklisted_denoms: [],
    pending_send_packet_sequence_numbers: [],
    hour_epoch: {
      epoch_number: "0",
      duration: "3600s",
      epoch_start_time: "0001-01-01T00:00:00Z",
      epoch_start_height: "0",
    },
  },
  tokenfactory: {
    params: { denom_creation_fee: [{ denom: "stake", amount: "10000000" }], denom_creation_gas_consume: "2000000" },
    factory_denoms: [],
  },
  wasm: {
    params: {
      code_upload_access: { permission: "Everybody", addresses: [] },
      instantiate_default_permission: "Everybody",
    },
    codes: [],
    contracts: [],
    sequences: [],
  },
};

/** Settings and counters, which every export has. They change nothing while there are no records. */
const SETTINGS = ["params", "sequences", "ports"];

const sizeOf = (json: Json | undefined): number =>
  isJsonArray(json) || isJsonObject(json) ? Object.keys(json).length : 0;

/** The collections that are empty by default and not here, as `path (size)`. */
function recordsIn(json: Json | undefined, blank: Json | undefined, path: string): string[] {
  if (!isJsonArray(blank) && !isJsonObject(blank)) return [];
  if (sizeOf(blank) === 0) return sizeOf(json) > 0 ? [`${path} (${sizeOf(json)})`] : [];
  if (!isJsonObject(blank) || !isJsonObject(json)) return [];
  const keys = Object.keys(blank).filter((key) => !SETTINGS.includes(key));
  return keys.flatMap((key) => recordsIn(json[key], blank[key], `${path}.${key}`));
}

const absentModule = (name: string, blank: Json): Module<Context> => ({
  name,
  genesis: {
    defaults: () => blank,
    validate() {},
    import(ctx: Context, section: Json) {
      sections.set(ctx, name, section);
      if (name === "liquid") openLiquidBooks(ctx);
      const records = recordsIn(section, blank, name);
      if (records.length > 0) ctx.log(`icsd has no ${name} module, so this has no effect: ${records.join(", ")}`);
    },
    export: (ctx) => sections.require(ctx, name),
  },
});

export const absentModules = Object.entries(DEFAULTS).map(([name, blank]) => absentModule(name, blank ?? null));

export const ABSENT_ACCOUNTS = {
  interchainaccounts: {},
  tokenfactory: { permissions: ["minter", "burner"] },
  wasm: { permissions: ["burner"] },
} as const;
