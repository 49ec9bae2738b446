import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { PublicKey } from "#proto/tendermint/crypto";
import { ConsensusParams, type Validator } from "#proto/tendermint/types";
import { MAX_BLOCK_BYTES } from "../cometbft/block-size.ts";
import { validatorOf } from "../cometbft/validator-set.ts";
import { fromBase64, fromHex, NO_BYTES, toUpperHex } from "../encoding/bytes.ts";
import { parseInteger } from "../encoding/integer.ts";
import { toCometJson } from "../encoding/json/comet.ts";
import { parseCommentedJson } from "../encoding/json/commented.ts";
import { isJsonArray, isJsonNumber, isJsonObject, type Json, type JsonObject } from "../encoding/json/value.ts";
import { formatTime, HOUR, parseTime, type Time, ZERO_TIME } from "../encoding/time.ts";
import { withContext } from "../errors/chain-error.ts";
import { ExplainedError, messageOf } from "../errors/explained-error.ts";
import { readText } from "../home/files.ts";
import { checkChainIdLength } from "../home/new-genesis.ts";
import { wallTime } from "./clock.ts";

export interface Genesis {
  readonly chainId: string;
  readonly genesisTime: Time;
  readonly initialHeight: bigint;
  readonly consensusParams: ConsensusParams;
  /** Usually empty: the app names the first validators. */
  readonly validators: readonly ValidatorUpdate[];
  readonly appHash: Uint8Array;
  readonly appState: JsonObject;
  /** Written by `icsd export`: the chain goes on from a block that these validators signed. */
  readonly isExport: boolean;
}

/** `undefined` for a member that is absent or null. */
function memberAt<T extends Json>(parent: JsonObject, name: string, is: (json: Json) => json is T, kind: string) {
  const value = parent[name] ?? undefined;
  if (value === undefined || is(value)) return value;
  throw new Error(`${name} must be ${kind}`);
}

const objectAt = (parent: JsonObject, name: string) => memberAt(parent, name, isJsonObject, "an object") ?? {};
const listAt = (parent: JsonObject, name: string) => memberAt(parent, name, isJsonArray, "a list");
const textAt = (parent: JsonObject, name: string) =>
  memberAt(parent, name, (json) => typeof json === "string", "a string") ?? "";

function integerAt(parent: JsonObject, name: string, fallback: bigint): bigint {
  const value = parent[name] ?? String(fallback);
  const integer = typeof value === "string" || isJsonNumber(value) ? parseInteger(String(value)) : undefined;
  if (integer === undefined || BigInt.asIntN(64, integer) !== integer) throw new Error(`${name} must be an integer`);
  return integer;
}

function parseConsensusParams(json: JsonObject): ConsensusParams {
  const [blockJson, evidenceJson] = [objectAt(json, "block"), objectAt(json, "evidence")];
  const block = {
    maxBytes: integerAt(blockJson, "max_bytes", 22_020_096n),
    maxGas: integerAt(blockJson, "max_gas", -1n),
  };
  const evidence = {
    maxAgeNumBlocks: integerAt(evidenceJson, "max_age_num_blocks", 100_000n),
    maxAgeDuration: integerAt(evidenceJson, "max_age_duration", 48n * HOUR),
    maxBytes: integerAt(evidenceJson, "max_bytes", 1_048_576n),
  };
  if (block.maxBytes === 0n) throw new Error("block.MaxBytes cannot be 0");
  if (block.maxBytes < -1n) throw new Error(`block.MaxBytes must be -1 or greater than 0. Got ${block.maxBytes}`);
  if (block.maxBytes > MAX_BLOCK_BYTES) {
    throw new Error(`block.MaxBytes is too big. ${block.maxBytes} > ${MAX_BLOCK_BYTES}`);
  }
  if (block.maxGas < -1n) throw new Error(`block.MaxGas must be greater or equal to -1. Got ${block.maxGas}`);
  if (evidence.maxAgeNumBlocks <= 0n) {
    throw new Error(`evidence.MaxAgeNumBlocks must be greater than 0. Got ${evidence.maxAgeNumBlocks}`);
  }
  return {
    block,
    evidence,
    validator: { pubKeyTypes: listAt(objectAt(json, "validator"), "pub_key_types")?.map(String) ?? ["ed25519"] },
    version: { app: integerAt(objectAt(json, "version"), "app", 0n) },
    abci: { voteExtensionsEnableHeight: integerAt(objectAt(json, "abci"), "vote_extensions_enable_height", 0n) },
  };
}

export const genesisValidatorJson = ({ address, pubKey, votingPower }: Validator): JsonObject => ({
  address: toUpperHex(address),
  pub_key: toCometJson(PublicKey, pubKey),
  power: String(votingPower),
  name: "",
});

/** CometBFT's own form of a genesis, which is older than the SDK's. */
export function cometGenesisJson(genesis: Genesis): JsonObject {
  const validators = genesis.validators.map(({ pubKey, power }) => genesisValidatorJson(validatorOf(pubKey, power)));
  return {
    genesis_time: formatTime(genesis.genesisTime),
    chain_id: genesis.chainId,
    initial_height: String(genesis.initialHeight),
    consensus_params: toCometJson(ConsensusParams, genesis.consensusParams),
    validators: validators.length > 0 ? validators : undefined,
    app_hash: toUpperHex(genesis.appHash),
    app_state: genesis.appState,
  };
}

function parseValidator(json: Json): ValidatorUpdate {
  if (!isJsonObject(json)) throw new Error("a validator must be an object");
  const [key, power] = [objectAt(json, "pub_key"), integerAt(json, "power", 0n)];
  if (power <= 0n) throw new Error("the genesis file cannot contain validators with no voting power");
  const bytes = fromBase64(textAt(key, "value"));
  return { pubKey: key.type === "tendermint/PubKeySecp256k1" ? { secp256k1: bytes } : { ed25519: bytes }, power };
}

/** Takes the SDK's form, and CometBFT's older one, which has `consensus_params` and `validators` at the top. */
export function parseGenesis(json: Json): Genesis {
  if (!isJsonObject(json)) throw new Error("a genesis must be a JSON object");
  const chainId = textAt(json, "chain_id");
  if (chainId === "") throw new Error("genesis doc must include non-empty chain_id");
  checkChainIdLength(chainId);
  const initialHeight = integerAt(json, "initial_height", 1n) || 1n;
  if (initialHeight < 0n) throw new Error(`initial_height cannot be negative (got ${initialHeight})`);

  const isOlderForm = json.consensus === undefined;
  const consensus = isOlderForm ? json : objectAt(json, "consensus");
  const validators = listAt(consensus, "validators")?.map(parseValidator) ?? [];
  const time = json.genesis_time ? parseTime(textAt(json, "genesis_time")) : ZERO_TIME;
  return {
    chainId,
    genesisTime: time === ZERO_TIME ? wallTime() : time,
    initialHeight,
    consensusParams: parseConsensusParams(objectAt(consensus, isOlderForm ? "consensus_params" : "params")),
    validators,
    appHash: json.app_hash
      ? withContext("app_hash", () => (isOlderForm ? fromHex : fromBase64)(textAt(json, "app_hash")))
      : NO_BYTES,
    appState: objectAt(json, "app_state"),
    isExport: json.app_name === "icsd" && validators.length > 0,
  };
}

export function readGenesis(path: string): Genesis {
  const text = readText(path);
  try {
    return parseGenesis(parseCommentedJson(text));
  } catch (cause) {
    throw new ExplainedError(`failed to read genesis from file ${path}: ${messageOf(cause)}`, [], { cause });
  }
}
