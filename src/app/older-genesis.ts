// What to change in a genesis that another version of the SDK, ibc-go or Interchain Security wrote.
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "../encoding/json/value.ts";
import { messageOf } from "../errors/explained-error.ts";

/** Throws the first fault of a module's section. */
type Validate = (section: Json) => void;

const UNKNOWN_FIELD = /unknown field "([^"]+)" in \S+(?: \(at (\S+)\))?$/;

/** Fields that are known to be from an older version. Deleting any other may lose what it holds. */
const RETIRED: readonly (readonly [RegExp, string])[] = [
  [
    /^transfer\.denom_traces$/,
    'rename it to denoms, and write each entry as {"base": DENOM, "trace": [{"port_id": PORT, "channel_id": CHANNEL}]} (ibc-go 8 and before)',
  ],
  [/^ibc\.channel_genesis\.(params|channels\[\]\.upgrade_sequence)$/, "delete it (channel upgrades, in ibc-go 8)"],
  [
    /^provider\.(params\.(\w+_timeout_period|max_throttled_packets)|(mature_)?unbonding_ops|consumer_(addition|removal)_proposals|consumer_addrs_to_prune|\w+_timestamps)$/,
    "delete it (Interchain Security 5 and before)",
  ],
  [
    /^staking\.(.+\.)?(validator_bond\w*|\w*liquid_\w+|\w*tokenize_share_\w+)$/,
    "delete it (liquid staking inside the SDK, in older versions of Gaia)",
  ],
  [/^ccvconsumer\.maturing_packets$/, "delete it (Interchain Security 6 and before)"],
  [
    /^ccvconsumer\.(provider_client_state|provider_consensus_state|initial_val_set)$/,
    "move it into provider, as client_state, consensus_state or initial_val_set (Interchain Security 3 and before)",
  ],
];

const GOV_PARAMS =
  "app_state.gov: put the fields of deposit_params, voting_params and tally_params into params, and add the others that `icsd init` writes there (SDK 0.46 and before)";

/** A path goes through every item of a list. */
function without(json: Json, [name = "", ...rest]: readonly string[]): Json {
  if (isJsonArray(json)) return json.map((item) => without(item, [name, ...rest]));
  if (!isJsonObject(json) || json[name] === undefined) return json;
  return { ...json, [name]: rest.length === 0 ? undefined : without(json[name], rest) };
}

/** Reading stops at the first, so each is taken out in turn. */
function unknownFields(section: Json, validate: Validate, found: readonly string[] = []): readonly string[] {
  try {
    validate(section);
    return found;
  } catch (error) {
    const [, field, place] = UNKNOWN_FIELD.exec(messageOf(error)) ?? [];
    const path = field && (place ? `${place.replace(/\[\d+\]/g, "[]")}.${field}` : field);
    if (!path || found.includes(path)) return found;
    return unknownFields(without(section, path.replaceAll("[]", "").split(".")), validate, [...found, path]);
  }
}

/** For a genesis that was refused. `validators` are by module. Empty unless it shows the marks of an older version. */
export function olderGenesisHints(appState: JsonObject, validators: ReadonlyMap<string, Validate>): string[] {
  const paths = [...validators].flatMap(([name, validate]) => {
    const section = appState[name];
    return section === undefined ? [] : unknownFields(section, validate).map((path) => `${name}.${path}`);
  });
  const changeOf = (path: string) => RETIRED.find(([pattern]) => pattern.test(path))?.[1];
  const { gov } = appState;
  const hasOlderGov = validators.has("gov") && isJsonObject(gov) && !gov.params && Boolean(gov.deposit_params);
  if (!hasOlderGov && !paths.some(changeOf)) return [];
  return [
    "An older version of ibc-go, the SDK or Interchain Security wrote this genesis. For this version, change:",
    ...(hasOlderGov ? [GOV_PARAMS] : []),
    ...paths.map((path) => `app_state.${path}: ${changeOf(path) ?? "this version has no such field"}`),
  ];
}
