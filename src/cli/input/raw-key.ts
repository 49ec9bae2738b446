import { type AddressCodecs, decodeBech32 } from "../../crypto/address.ts";
import { ED25519_KEY_LENGTH, SECP256K1_KEY_LENGTH } from "../../crypto/keys.ts";
import { fromBase64, fromHex, toHex } from "../../encoding/bytes.ts";
import { attempt } from "../../errors/attempt.ts";
import { aminoBytesOf, type PublicKey } from "../../tx/public-key.ts";

export type RawKey = Exclude<PublicKey, { type: "multisig" }>;

/** What amino puts before a key: four bytes for its type, and one for its length. */
const AMINO_HEADER_LENGTH = 5;

function keyOfLength(key: Uint8Array | undefined): RawKey | undefined {
  if (key?.length === ED25519_KEY_LENGTH) return { type: "ed25519", key };
  return key?.length === SECP256K1_KEY_LENGTH ? { type: "secp256k1", key } : undefined;
}

function keyInBech32(text: string, addresses: AddressCodecs): RawKey | undefined {
  const { prefix, hex } = decodeBech32(text);
  const key = keyOfLength(fromHex(hex).subarray(AMINO_HEADER_LENGTH));
  const isOfChain = Object.values(addresses).some((codec) => prefix === `${codec.prefix}pub`);
  return isOfChain && key && toHex(aminoBytesOf(key)) === hex ? key : undefined;
}

/** A key in hex, base64 or bech32. Bare bytes are taken for an ed25519 key only where that curve is asked for. */
export function readRawKey(text: string, curve: RawKey["type"], addresses: AddressCodecs): RawKey {
  const bare = [fromHex, fromBase64].map((decode) => keyOfLength(attempt(() => decode(text))));
  const key =
    bare.find((each) => each?.type === curve || each?.type === "secp256k1") ??
    attempt(() => keyInBech32(text, addresses));
  if (!key) throw new Error(`pubkey '${text}' invalid; expected hex, base64, or bech32 of correct size`);
  return key;
}
