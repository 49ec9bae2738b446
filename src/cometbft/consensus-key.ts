// A validator's key has two forms: CometBFT's own, and an `Any` in the SDK's records.
import { PubKey as Ed25519Key } from "#proto/cosmos/crypto/ed25519";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import type { PublicKey } from "#proto/tendermint/crypto";
import { addressFromBytes, type ConsensusAddress } from "../crypto/address.ts";
import { ED25519_KEY_LENGTH, SECP256K1_KEY_LENGTH } from "../crypto/keys.ts";
import { NO_BYTES } from "../encoding/bytes.ts";
import { type Any, pack, unpack } from "../encoding/protobuf/any.ts";
import { Panic } from "../errors/chain-error.ts";
import { addressOfPublicKey } from "./public-key.ts";

export const packConsensusKey = ({ ed25519, secp256k1 = NO_BYTES }: PublicKey): Any =>
  ed25519 ? pack(Ed25519Key, { key: ed25519 }) : pack(Secp256k1Key, { key: secp256k1 });

/** `undefined` for a kind of key that cannot sign blocks. */
export function unpackConsensusKey(packed: Any | undefined): PublicKey | undefined {
  const ed25519 = unpack(Ed25519Key, packed)?.key;
  if (ed25519 && ed25519.length !== ED25519_KEY_LENGTH) throw new Panic("pubkey is incorrect size");
  if (ed25519) return { ed25519 };
  const secp256k1 = unpack(Secp256k1Key, packed)?.key;
  if (secp256k1 && secp256k1.length !== SECP256K1_KEY_LENGTH) throw new Panic("length of pubkey is incorrect");
  return secp256k1 && { secp256k1 };
}

export const consensusAddressOf = (key: PublicKey): ConsensusAddress => addressFromBytes(addressOfPublicKey(key));
