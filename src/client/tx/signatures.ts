import type { SignatureDescriptor } from "#proto/cosmos/signing";
import { AuthInfo, type Tx } from "#proto/cosmos/tx";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { unpackPublicKey } from "../../tx/public-key.ts";
import { type SignerData, signBytes } from "../../tx/sign-bytes.ts";
import { joinSignature, splitSignature, verifySignature } from "../../tx/signature.ts";
import { transactionOf } from "../../tx/transaction.ts";

/** The sequence that a signature over this transaction carries. An unordered one takes no turn of the account's. */
export const sequenceFor = ({ body }: Tx, next: bigint): bigint => (body?.unordered ? 0n : next);

/** A transaction's signatures, in the form in which the members of a multisig pass them on. */
export const signaturesOf = ({ authInfo, signatures }: Tx): SignatureDescriptor[] =>
  (authInfo?.signerInfos ?? []).map(({ publicKey, modeInfo, sequence }, index) => ({
    publicKey,
    data: modeInfo && joinSignature(modeInfo, signatures[index] ?? NO_BYTES),
    sequence,
  }));

/** The transaction with these signatures in place of any that it had. */
export function withSignatures(tx: Tx, signatures: readonly SignatureDescriptor[]): Tx {
  const parts = signatures.map(({ data = {}, ...signer }) => ({ ...signer, ...splitSignature(data) }));
  const signerInfos = parts.map(({ publicKey, modeInfo, sequence }) => ({ publicKey, modeInfo, sequence }));
  const authInfo = AuthInfo.create({ ...tx.authInfo, signerInfos });
  return { body: tx.body, authInfo, signatures: parts.map(({ bytes }) => bytes) };
}

/** Throws the reason why a signature is not its key's over this transaction. */
export function checkSignature(tx: Tx, { publicKey, data = {} }: SignatureDescriptor, signer: SignerData): void {
  if (!publicKey) throw new Error("the signature has no public key");
  const signed = { ...signer, sequence: sequenceFor(tx, signer.sequence) };
  verifySignature(unpackPublicKey(publicKey), data, (mode) => signBytes(mode, transactionOf(tx), signed));
}
