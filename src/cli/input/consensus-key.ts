import { existsSync } from "node:fs";
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { decodeBech32 } from "../../crypto/address.ts";
import { ED25519_KEY_LENGTH } from "../../crypto/keys.ts";
import { fromBase64, fromHex, toHex } from "../../encoding/bytes.ts";
import { parseCommentedJson } from "../../encoding/json/commented.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonObject, type Json, type JsonObject } from "../../encoding/json/value.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { readTextFields } from "../../modules/ccv/text-fields.ts";
import { consensusKeyJson } from "../../tx/public-key.ts";
import { type Streams, sourceName } from "../terminal/streams.ts";
import { parseDocument } from "./documents/document.ts";
import { secretIn } from "./secrets.ts";

// No error here repeats what it was given, since that may be a private key.

interface ConsensusKey {
  /** The 32 bytes of an ed25519 public key. */
  readonly bytes: Uint8Array;
  /** The key as a provider's message holds it. */
  readonly text: string;
}

const refusal = (cause: string, ...hints: string[]) =>
  new ExplainedError(`invalid consensus key: ${cause}`, [
    ...hints,
    "Give what `comet show-validator` prints on the node, or the path of its priv_validator_key.json.",
  ]);

const anAddress = () => refusal("it is an address", "An address is a hash, so the key cannot be had from it.");
const anotherCurve = (curve: string) => refusal(`it is ${curve}, and must be ed25519`);
const aPrivateKey = () => refusal("it is a private key", "Nothing was sent. Keep that key secret.");

/** What amino and protobuf write in front of a key's own bytes. */
const ED25519_HEADER = /^(1624de6420|0a20)(?=.{64}$)/;
const SECP256K1_KEY = /^(eb5ae98721)?0[23].{64}$/;

function keyFromBytes(bytes: Uint8Array): Uint8Array {
  const hex = toHex(bytes);
  const key = fromHex(hex.replace(ED25519_HEADER, ""));
  if (key.length === ED25519_KEY_LENGTH) return key;
  if (key.length === 20) throw anAddress();
  const wrongLength = `an ed25519 key has ${ED25519_KEY_LENGTH} bytes, and this has ${key.length}`;
  if (SECP256K1_KEY.test(hex)) throw refusal(wrongLength, "It looks like a secp256k1 key, such as an account has.");
  if (key.length === 2 * ED25519_KEY_LENGTH)
    throw refusal(wrongLength, "That is the length of a private key. Keep it secret.");
  throw refusal(wrongLength, "Check that all of it was copied, and nothing more.");
}

function keyFromBech32(text: string): Uint8Array {
  if (!/pub1[^1]+$/i.test(text)) throw anAddress();
  const decoded = attempt(() => decodeBech32(text));
  if (!decoded) throw refusal("its bech32 checksum is wrong", "Check that all of it was copied.");
  return keyFromBytes(fromHex(decoded.hex));
}

const BECH32 = /^([a-z]+1[02-9ac-hj-np-z]{38,}|[A-Z]+1[02-9AC-HJ-NP-Z]{38,})$/;
const HEX = /^(0x)?([\da-f]{2}){16,}$/i;
const BASE64 = /^([A-Za-z\d+/]{20,}|[\w-]{43})={0,2}$/;

/** JSON as a shell leaves it: without its quotes, with more of them, or with backslashes before them. */
function repaired(text: string): Json | undefined {
  const quoted = text.replace(/\\[nrt]|["'`\u2018\u2019\u201c\u201d\\]/g, "").replace(/[^\s{}:,]+/g, '"$&"');
  return attempt(() => parseCommentedJson(quoted.startsWith("{") ? quoted : `{${quoted}}`));
}

function keyFromText(typed: string): Uint8Array | undefined {
  const text = typed.replace(/^[\s"'`\u2018\u201c]+|[\s"'`\u2019\u201d]+$/g, "");
  if (HEX.test(text)) return keyFromBytes(fromHex(text.replace(/^0x/i, "")));
  if (BECH32.test(text)) return keyFromBech32(text);
  if (BASE64.test(text)) return keyFromBytes(Buffer.from(text, "base64"));
  const json = attempt(() => parseJson(text, { refuseRepeatedKeys: true })) ?? repaired(text);
  return isJsonObject(json) ? keyFromObject(json) : undefined;
}

/** The members that lead to the key in key files and in the output of commands. None of them leads to a private key. */
const HOLDERS = ["pubkey", "consensuspubkey", "consumerkey", "validatorinfo", "validator", "result", "sum"];
const VALUES = ["key", "value", "ed25519"];

function keyFromObject(object: JsonObject): Uint8Array | undefined {
  const members = Object.entries(object).map(([name, json]) => ({
    name: name.toLowerCase().replace(/[_@]/g, ""),
    json,
  }));
  const named = (names: readonly string[]) =>
    members.filter(({ name }) => names.includes(name)).map(({ json }) => json);
  const [holder] = named(HOLDERS);
  if (holder !== undefined) return keyFromJson(holder);
  const [type = "ed25519"] = named(["type"]);
  if (/priv/i.test(String(type)) || named(["privkey"]).length > 0) throw aPrivateKey();
  const curve = /secp256[kr]1|sr25519|bls12_?381|bn254/i.exec([type, ...Object.keys(object)].join())?.[0];
  if (curve) throw anotherCurve(curve.toLowerCase());
  const [value, rival] = named(VALUES);
  if (rival !== undefined) throw refusal("it holds more than one key");
  if (value !== undefined && !/ed25519/i.test(String(type))) throw anotherCurve("of an unknown type");
  return keyFromJson(value);
}

function keyFromJson(json: Json | undefined): Uint8Array | undefined {
  if (typeof json === "string") return keyFromText(json);
  return isJsonObject(json) ? keyFromObject(json) : undefined;
}

/** Every public key is a point of the curve's prime-order group. Of 16 private keys, 15 are not. */
async function isPoint(key: Uint8Array): Promise<boolean> {
  const { Point } = (await import("@noble/curves/ed25519.js")).ed25519;
  const point = attempt(() => Point.fromBytes(key));
  return point !== undefined && !point.isSmallOrder() && point.isTorsionFree();
}

const NO_POINT = "are no ed25519 public key";
const MAYBE_SECRET = "They may be a remote signer's private key, or mistyped. No node can sign with them.";

async function requirePoint(key: Uint8Array): Promise<Uint8Array> {
  if (await isPoint(key)) return key;
  throw refusal(`its 32 bytes ${NO_POINT}`, `Nothing was sent. ${MAYBE_SECRET}`);
}

/** gaiad takes any 32 bytes in proto JSON, so icsd does too. */
async function adviseUnlessPoint(io: Streams, key: Uint8Array): Promise<Uint8Array> {
  if (io.wantsAdvice && !(await isPoint(key))) io.advise(`The key's 32 bytes ${NO_POINT}.`, [MAYBE_SECRET]);
  return key;
}

/** Makes sure that a key which was read from `json` is a public one. */
export const vetKey = (io: Streams, key: Uint8Array, json: Json): Promise<Uint8Array> =>
  isJsonObject(json) && json["@type"] === PubKey.typeUrl ? adviseUnlessPoint(io, key) : requirePoint(key);

/** A key in any form but a file's name, such as the `pubkey` of a validator's file. It has yet to be vetted. */
export function consensusKeyIn(json: Json): Uint8Array {
  const key = keyFromJson(json);
  if (!key) throw refusal(`no ed25519 public key of ${ED25519_KEY_LENGTH} bytes is in it`);
  return key;
}

async function keyInFile(io: Streams, path: string): Promise<Uint8Array> {
  const text = await io.readText(path);
  const json = (await parseDocument(text, path).catch(() => undefined))?.json;
  const key = isJsonObject(json) ? keyFromObject(json) : keyFromText(text);
  if (!key) throw refusal(`no public key can be read from ${sourceName(path)}`);
  if (/:|pub1/i.test(text)) return vetKey(io, key, json ?? text);
  throw refusal(
    `${sourceName(path)} holds 32 bare bytes, which is how a remote signer keeps its private key`,
    "Nothing was sent. Ask the signer for its public key, and give that on the command line.",
  );
}

function keyOnLine(typed: string): Promise<Uint8Array> {
  const key = keyFromText(typed);
  if (key) return requirePoint(key);
  throw refusal(`it is neither an ed25519 public key of ${ED25519_KEY_LENGTH} bytes nor the name of a file`);
}

/** The key's bytes, if the chain would read this very text as an ed25519 key. */
function keyAsChainReadsIt(text: string): Uint8Array | undefined {
  const [type, key = ""] = readTextFields(parseJson(text, { refuseRepeatedKeys: true }), "PubKey", ["@type", "key"]);
  const bytes = fromBase64(key);
  return type === PubKey.typeUrl && bytes.length === ED25519_KEY_LENGTH ? bytes : undefined;
}

/** Reads a key in any form, from a file, or from standard input for `-`. */
export async function readConsensusKey(io: Streams, typed: string): Promise<ConsensusKey> {
  const exact = attempt(() => keyAsChainReadsIt(typed));
  if (exact && !(await secretIn(typed))) return { bytes: await adviseUnlessPoint(io, exact), text: typed };
  const isFile = typed === "-" || (typed !== "" && existsSync(io.resolvePath(typed)));
  const bytes = await (isFile ? keyInFile(io, typed) : keyOnLine(typed));
  return { bytes, text: stringifyJson(consensusKeyJson(bytes)) };
}
