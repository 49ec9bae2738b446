import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import type { ConsensusAddress } from "../crypto/address.ts";
import { ED25519_KEY_LENGTH, ed25519 } from "../crypto/keys.ts";
import { concatBytes, toBase64 } from "../encoding/bytes.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { type Removal, readText, writeAtomically } from "./files.ts";
import type { Home } from "./home.ts";
import { configuredPath } from "./settings.ts";

/** An ed25519 key from priv_validator_key.json or node_key.json. */
export interface ValidatorKey {
  /** The seed and then the public key, as CometBFT keeps it. */
  readonly privateKey: Uint8Array;
  readonly publicKey: Uint8Array;
  /** For a node key, this is the node's id. */
  readonly address: ConsensusAddress;
}

const PRIVATE_KEY_TYPE = "tendermint/PrivKeyEd25519";

/** The key of a 32-byte seed, or a random one. */
export function validatorKeyFromSeed(seed: Uint8Array = randomBytes(ED25519_KEY_LENGTH)): ValidatorKey {
  const publicKey = ed25519.publicKey(seed);
  return { privateKey: concatBytes(seed, publicKey), publicKey, address: ed25519.address(publicKey) };
}

/** Reads either file. As in CometBFT, only the private key counts: the rest is worked out from it. */
export const readValidatorKey = (path: string): ValidatorKey => parseValidatorKey(readText(path), path);

export function parseValidatorKey(text: string, source: string): ValidatorKey {
  const privateKey = privateKeyIn(text);
  if (privateKey?.length === 2 * ED25519_KEY_LENGTH)
    return validatorKeyFromSeed(privateKey.subarray(0, ED25519_KEY_LENGTH));
  throw new ExplainedError(`error reading key from ${source}`, [
    `It must be JSON whose priv_key has the type ${PRIVATE_KEY_TYPE} and a value of 64 bytes in base64.`,
  ]);
}

export function homeKey(home: Home, which: "validatorKey" | "nodeKey"): ValidatorKey {
  const path = configuredPath(home, which);
  if (existsSync(path)) return readValidatorKey(path);
  throw new ExplainedError(`open ${path}: no such file or directory`, [
    "Check --home, or make the home with `icsd init`.",
  ]);
}

function privateKeyIn(text: string): Uint8Array | undefined {
  try {
    const { type, value } = JSON.parse(text).priv_key;
    return type === PRIVATE_KEY_TYPE ? Buffer.from(value, "base64") : undefined;
  } catch {
    // The parser's own error would quote the file.
    return undefined;
  }
}

const privateKeyJson = ({ privateKey }: ValidatorKey) => ({ type: PRIVATE_KEY_TYPE, value: toBase64(privateKey) });

export function writeValidatorKey(path: string, key: ValidatorKey, removal: Removal = {}): void {
  const file = {
    address: key.address.toUpperCase(),
    pub_key: { type: "tendermint/PubKeyEd25519", value: toBase64(key.publicKey) },
    priv_key: privateKeyJson(key),
  };
  writeAtomically(path, JSON.stringify(file, null, 2), { ...removal, secret: true });
}

export function writeNodeKey(path: string, key: ValidatorKey): void {
  writeAtomically(path, JSON.stringify({ priv_key: privateKeyJson(key) }), { secret: true });
}

/** Writes the priv_validator_state.json of a validator that has signed nothing. */
export function resetValidatorState(path: string, removal: Removal = {}): void {
  writeAtomically(path, JSON.stringify({ height: "0", round: 0, step: 0 }, null, 2), { ...removal, secret: true });
}
