import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import type { SignatureDescriptor, SignatureDescriptorData } from "#proto/cosmos/signing";
import { equalBytes, toUpperHex } from "../../encoding/bytes.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import { toBitArray } from "../../tx/signature.ts";

const isSameKey = (a: Any, b: Any): boolean => a.typeUrl === b.typeUrl && equalBytes(a.value, b.value);

/** Whether a key is one of a multisig's, or of a multisig nested in it. */
export function isMember(multisig: Any, key: Any): boolean {
  const members = unpack(LegacyAminoPubKey, multisig)?.publicKeys ?? [];
  return members.some((member) => isSameKey(member, key) || isMember(member, key));
}

const keyHex = (key: Any | undefined): string => (key ? toUpperHex(unpack(PubKey, key)?.key ?? key.value) : "");

/** Puts members' signatures in the order of the multisig's keys. A member's later signature replaces an earlier one. */
export function combineSignatures(
  { publicKeys: members }: LegacyAminoPubKey,
  signatures: readonly SignatureDescriptor[],
): SignatureDescriptorData {
  const byMember: (SignatureDescriptorData | undefined)[] = members.map(() => undefined);
  for (const { publicKey, data = {} } of signatures) {
    const index = members.findIndex((member) => publicKey && isSameKey(member, publicKey));
    if (index < 0) {
      throw new Error(
        `provided key ${keyHex(publicKey)} doesn't exist in pubkeys: \n${members.map(keyHex).join("\n")}`,
      );
    }
    byMember[index] = data;
  }
  const bitarray = toBitArray(byMember.map((data) => data !== undefined));
  return { multi: { bitarray, signatures: byMember.filter((data) => data !== undefined) } };
}
