import { Record as KeyRecord } from "#proto/cosmos/crypto/keyring";
import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PrivKey, PubKey } from "#proto/cosmos/crypto/secp256k1";
import type { AccountAddress } from "../../crypto/address.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { publicKeyAddress } from "../../tx/public-key.ts";
import { DamagedItemError } from "./backends.ts";

export { KeyRecord };

/** The public side of a keyring entry. Only a local key has a private side here. */
export interface Key {
  readonly name: string;
  readonly type: "local" | "ledger" | "offline" | "multi";
  readonly publicKey: Any;
  readonly address: AccountAddress;
}

export function keyOf({ name, pubKey, local, ledger, multi }: KeyRecord): Key {
  if (!pubKey) throw new Error(`the record of ${name} has no public key`);
  const type = local ? "local" : ledger ? "ledger" : multi ? "multi" : "offline";
  return { name, type, publicKey: pubKey, address: publicKeyAddress(pubKey) };
}

export function localRecord(name: string, privateKey: Uint8Array): KeyRecord {
  if (!secp256k1.isPrivateKey(privateKey)) throw new Error("not a secp256k1 private key: it is zero or too large");
  const pubKey = pack(PubKey, { key: secp256k1.publicKey(privateKey) });
  return { name, pubKey, local: { privKey: pack(PrivKey, { key: privateKey }) } };
}

export function offlineRecord(name: string, pubKey: Any): KeyRecord {
  return { name, pubKey, offline: {} };
}

/** The order of the members is part of the address. */
export function multisigRecord(name: string, threshold: number, members: readonly Key[]): KeyRecord {
  if (threshold <= 0) throw new Error("threshold must be a positive integer");
  if (members.length < threshold) throw new Error(`threshold k of n multisignature: ${members.length} < ${threshold}`);
  const publicKeys = members.map((member) => member.publicKey);
  return { name, pubKey: pack(LegacyAminoPubKey, { threshold, publicKeys }), multi: {} };
}

export function decodeRecord(item: string, data: Uint8Array): KeyRecord {
  try {
    const record = KeyRecord.decode(data);
    keyOf(record);
    return record;
  } catch {
    throw new DamagedItemError(`unable to unmarshal ${item}`, [
      "If a gaiad from before Cosmos SDK 0.46 wrote it, `gaiad keys migrate` brings it up to date.",
    ]);
  }
}
