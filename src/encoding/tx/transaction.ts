import { AuthInfo, type Tx, TxBody, TxRaw } from "#proto/cosmos/tx";
import { equalBytes, toUpperHex, toUtf8 } from "../bytes.ts";
import { rethrow } from "../chain-error.ts";
import { sha256 } from "../hash.ts";
import { sdkErrors } from "../sdk-errors.ts";
import { unpackPublicKey } from "./public-key.ts";
import { rejectUnknownFields } from "./unknown-fields.ts";

/** A transaction, with the exact bytes that its signatures cover. `TxRaw.encode` gives its wire form. */
export interface Transaction extends TxRaw {
  readonly body: TxBody;
  readonly authInfo: AuthInfo;
  /** The body has non-critical fields that are not in `body`. */
  readonly hasUnknownFields?: boolean;
}

/** What stands for the signature of an impersonated account. Only a devnet's embedded engine takes it. */
export const IMPERSONATION = toUtf8("impersonated");

/** Whether any signer's place holds `IMPERSONATION`. */
export function isImpersonated(tx: Uint8Array): boolean {
  try {
    return TxRaw.decode(tx).signatures.some((signature) => equalBytes(signature, IMPERSONATION));
  } catch {
    return false;
  }
}

export function transactionOf({ body = TxBody.create(), authInfo = AuthInfo.create(), signatures }: Tx): Transaction {
  return { body, authInfo, signatures, bodyBytes: TxBody.encode(body), authInfoBytes: AuthInfo.encode(authInfo) };
}

export const encodeTx = (tx: Tx): Uint8Array => TxRaw.encode(transactionOf(tx));

export const txHash = (bytes: Uint8Array): string => toUpperHex(sha256(bytes));

function decodeStrictly(bytes: Uint8Array): Transaction {
  rejectUnknownFields(TxRaw, bytes, false);
  const raw = TxRaw.decode(bytes);
  // Signatures do not cover the envelope, so a second form of it would give the same transaction another hash.
  if (!equalBytes(TxRaw.encode(raw), bytes)) throw new Error("txRaw must follow ADR-027");
  const hasUnknownFields = rejectUnknownFields(TxBody, raw.bodyBytes, true);
  rejectUnknownFields(AuthInfo, raw.authInfoBytes, false);
  const authInfo = AuthInfo.decode(raw.authInfoBytes);
  for (const { publicKey } of authInfo.signerInfos) if (publicKey) unpackPublicKey(publicKey);
  return { ...raw, body: TxBody.decode(raw.bodyBytes), authInfo, hasUnknownFields };
}

export const decodeTx = (bytes: Uint8Array): Transaction =>
  rethrow(
    () => decodeStrictly(bytes),
    (reason, error) => sdkErrors.txDecode(error instanceof RangeError ? "invalid length; unexpected EOF" : reason),
  );
