import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { SignMode } from "#proto/cosmos/signing";
import type { Tx } from "#proto/cosmos/tx";
import type { AddressCodecs } from "../../crypto/address.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { type SignerData, signBytes } from "../../tx/sign-bytes.ts";
import type { Signature } from "../../tx/signature.ts";
import { transactionOf } from "../../tx/transaction.ts";
import type { Keyring } from "../keyring/keyring.ts";
import type { Key } from "../keyring/records.ts";
import { sequenceFor, signaturesOf, withSignatures } from "./signatures.ts";

/** Whoever holds an account's key. */
export interface Signer {
  /** In bech32, with the prefix of the chain that it signs for. */
  readonly address: string;
  readonly publicKey: Any;
  sign(message: Uint8Array): Promise<Uint8Array>;
}

export const keyringSigner = (keyring: Keyring, key: Key, { account }: AddressCodecs): Signer => ({
  address: account.format(key.address),
  publicKey: key.publicKey,
  sign: (message) => keyring.sign(key, message),
});

export function privateKeySigner(privateKey: Uint8Array, { account }: AddressCodecs): Signer {
  const key = secp256k1.publicKey(privateKey);
  return {
    address: account.format(secp256k1.address(key)),
    publicKey: pack(PubKey, { key }),
    sign: async (message) => secp256k1.sign(privateKey, message),
  };
}

interface Signing extends SignerData {
  /** Direct, unless given. */
  readonly mode?: SignMode;
  /** Add to the signatures that the transaction has, and do not replace them. */
  readonly append?: boolean;
}

const countDirect = ({ single, multi }: Signature = {}): number =>
  multi
    ? multi.signatures.reduce((count, member) => count + countDirect(member), 0)
    : Number(single?.mode === SignMode.DIRECT);

export async function signTx(tx: Tx, signer: Signer, signing: Signing): Promise<Tx> {
  const { mode = SignMode.DIRECT, append } = signing;
  const sequence = sequenceFor(tx, signing.sequence);
  const earlier = append ? signaturesOf(tx) : [];
  const signedWith = (signature: Uint8Array) =>
    withSignatures(tx, [...earlier, { publicKey: signer.publicKey, data: { single: { mode, signature } }, sequence }]);
  // A direct signature covers the list of signers, so a second one would undo the first.
  const blank = signedWith(NO_BYTES);
  if (signaturesOf(blank).reduce((count, { data }) => count + countDirect(data), 0) > 1) {
    throw sdkErrors.notSupported("txs signed with CLI can have maximum 1 DIRECT signer");
  }
  return signedWith(
    await signer.sign(signBytes(mode, transactionOf(blank), { ...signing, sequence, identity: signer })),
  );
}
