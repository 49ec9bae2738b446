import { fromBase64, fromHex, toBase64, toUpperHex } from "../bytes.ts";
import type { Field, Fields, MessageType } from "../protobuf/descriptor.ts";
import { formatTime } from "../time.ts";
import { readScalar } from "./scalars.ts";
import { isJsonArray, isJsonObject, type Json, type JsonObject } from "./value.ts";

// CometBFT's RPC writes its own Go structs, not their protobuf twins. These tables say where the two differ.

const KEYS: Readonly<Record<string, string | undefined>> = {
  "tendermint.types.BlockID.part_set_header": "parts",
  "tendermint.p2p.DefaultNodeInfo.default_node_id": "id",
  "tendermint.abci.ResponseQuery.proof_ops": "proofOps",
  "tendermint.abci.ResponseFinalizeBlock.events": "finalize_block_events",
  "tendermint.abci.ResponseFinalizeBlock.tx_results": "txs_results",
  "tendermint.abci.TxResult.result": "tx_result",
  "tendermint.types.DuplicateVoteEvidence.total_voting_power": "TotalVotingPower",
  "tendermint.types.DuplicateVoteEvidence.validator_power": "ValidatorPower",
  "tendermint.types.DuplicateVoteEvidence.timestamp": "Timestamp",
  "tendermint.types.LightClientAttackEvidence.conflicting_block": "ConflictingBlock",
  "tendermint.types.LightClientAttackEvidence.common_height": "CommonHeight",
  "tendermint.types.LightClientAttackEvidence.byzantine_validators": "ByzantineValidators",
  "tendermint.types.LightClientAttackEvidence.total_voting_power": "TotalVotingPower",
  "tendermint.types.LightClientAttackEvidence.timestamp": "Timestamp",
};

/** The cases of a oneof, which are written as `{type, value}`. */
const CASES: Readonly<Record<string, string | undefined>> = {
  ed25519: "tendermint/PubKeyEd25519",
  secp256k1: "tendermint/PubKeySecp256k1",
  duplicate_vote_evidence: "tendermint/DuplicateVoteEvidence",
  light_client_attack_evidence: "tendermint/LightClientAttackEvidence",
};

const OMITS_ZEROS = "tendermint.version.Consensus";

const keyOf = (type: MessageType<object>, field: Field): string => KEYS[`${type.name}.${field.name}`] ?? field.name;

const isHex = (type: MessageType<object>, field: Field): boolean =>
  /^tendermint\.(types|p2p)\./.test(type.name) && /(hash|address|channels)$/.test(field.name);

/** A validator update's key keeps the shape of its generated struct. */
const holdsWrappedKey = (type: MessageType<object>, field: Field): boolean =>
  type.name === "tendermint.abci.ValidatorUpdate" && field.name === "pub_key";

// The casts in this file take the descriptor's word for what a field holds.
function valueJson(type: MessageType<object>, field: Field, value: unknown): Json {
  if (field.kind === "message") {
    return holdsWrappedKey(type, field) ? wrappedKeyJson(value as Fields) : toCometJson(field.type, value as object);
  }
  if (field.kind === "timestamp") return formatTime(value as bigint);
  if (field.kind === "bytes") {
    return isHex(type, field) ? toUpperHex(value as Uint8Array) : toBase64(value as Uint8Array) || null;
  }
  return typeof value === "bigint" ? String(value) : (value as Json);
}

function wrappedKeyJson({ ed25519, secp256k1 }: Fields): JsonObject {
  const [name, key] = ed25519 ? ["Ed25519", ed25519] : ["Secp256K1", secp256k1];
  const value = { [name.toLowerCase()]: toBase64(key as Uint8Array) };
  return { Sum: { type: `tendermint.crypto.PublicKey_${name}`, value } };
}

/** A block, validator, ABCI result or any part of one, as CometBFT's RPC writes it. */
export function toCometJson<T extends object>(type: MessageType<T>, message: NoInfer<T>): JsonObject {
  const json: Record<string, Json> = {};
  for (const field of type.fields) {
    const value = (message as Fields)[field.property];
    if (field.oneof) {
      if (value !== undefined) return { type: CASES[field.name], value: valueJson(type, field, value) };
    } else if (field.repeated) {
      json[keyOf(type, field)] = (value as unknown[]).map((item) => valueJson(type, field, item));
    } else if (value || type.name !== OMITS_ZEROS) {
      json[keyOf(type, field)] = value === undefined ? null : valueJson(type, field, value);
    }
  }
  return json;
}

const memberOf = (json: Json | undefined, key: string): Json => (isJsonObject(json) ? (json[key] ?? null) : null);

function readValue(type: MessageType<object>, field: Field, json: Json): unknown {
  if (field.kind === "message") {
    if (!holdsWrappedKey(type, field)) return fromCometJson(field.type, json);
    const keys = Object.entries(memberOf(memberOf(json, "Sum"), "value") ?? {});
    return field.type.create(Object.fromEntries(keys.map(([curve, key]) => [curve, fromBase64(String(key))])));
  }
  if (field.kind === "duration") return BigInt(String(json));
  return field.kind === "bytes" && isHex(type, field) ? fromHex(String(json)) : readScalar(field, json);
}

function readField(type: MessageType<object>, field: Field, json: JsonObject): unknown {
  if (field.oneof) return json.type === CASES[field.name] ? readValue(type, field, json.value ?? null) : undefined;
  const member = json[keyOf(type, field)] ?? json[field.name] ?? null;
  if (member === null) return undefined;
  if (!field.repeated) return readValue(type, field, member);
  if (!isJsonArray(member)) throw new Error(`${type.name}.${field.name} is not a list`);
  return member.map((item) => readValue(type, field, item));
}

/** Passes over unknown members, which newer nodes add. */
export function fromCometJson<T extends object>(type: MessageType<T>, json: Json | undefined): T {
  if (!isJsonObject(json)) throw new Error(`${type.name} is not an object`);
  const fields = type.fields.map((field) => [field.property, readField(type, field, json)]);
  return type.create(Object.fromEntries(fields));
}
