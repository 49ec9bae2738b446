import protobuf from "protobufjs/minimal.js";
import { AuthInfo, type Tx, TxBody, TxRaw } from "#proto/cosmos/tx";
import { sha256 } from "../crypto/hash.ts";
import { equalBytes, toUpperHex, toUtf8 } from "../encoding/bytes.ts";
import type { Sdk } from "../encoding/protobuf/descriptor.ts";
import { WireType } from "../encoding/protobuf/scalars.ts";
import { rethrow } from "../errors/chain-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import { extend } from "../structures/extend.ts";
import { unpackPublicKey } from "./public-key.ts";
import { type Reader, rejectUnknownFields } from "./unknown-fields.ts";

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

const CUT_SHORT = "invalid length; unexpected EOF";

/** Signatures do not cover the envelope, so each other form of it would give the same transaction another hash. */
function checkEnvelope(bytes: Uint8Array): void {
  let previous = 0;
  for (const reader = protobuf.Reader.create(bytes); reader.pos < reader.len; ) {
    const tag = reader.uint32();
    const [number, wireType, start] = [tag >>> 3, tag & 7, reader.pos];
    if (number === 0) throw new Error("invalid length; proto: invalid field number");
    if (wireType !== WireType.DELIMITED) throw new Error(`expected ${WireType.DELIMITED} wire type, got ${wireType}`);
    if (number < previous) throw new Error(`txRaw must follow ADR-027, got tagNum ${number} after tagNum ${previous}`);
    previous = number;
    const length = reader.uint32();
    const [read, needed] = [reader.pos - start, Math.ceil(length.toString(2).length / 7)];
    if (read !== needed) {
      throw new Error(
        `length prefix varint for tagNum ${number} is not as short as possible, read ${read}, only need ${needed}`,
      );
    }
    reader.pos += length;
    if (reader.pos > reader.len) throw new Error(CUT_SHORT);
  }
}

function decodeStrictly(bytes: Uint8Array, reader: Reader): Transaction {
  checkEnvelope(bytes);
  rejectUnknownFields(TxRaw, bytes, reader);
  const raw = TxRaw.decode(bytes);
  const hasUnknownFields = rejectUnknownFields(TxBody, raw.bodyBytes, { ...reader, lenient: true });
  rejectUnknownFields(AuthInfo, raw.authInfoBytes, reader);
  const authInfo = AuthInfo.decode(raw.authInfoBytes);
  for (const { publicKey } of authInfo.signerInfos) if (publicKey) unpackPublicKey(publicKey);
  return extend(raw, { body: TxBody.decode(raw.bodyBytes), authInfo, hasUnknownFields });
}

const decodeFor = (reader: Reader, bytes: Uint8Array): Transaction =>
  rethrow(
    () => decodeStrictly(bytes, reader),
    (reason, error) => sdkErrors.txDecode(error instanceof RangeError ? CUT_SHORT : reason),
  );

/** A chain names its own SDK. A client reads the transactions of either. */
export const decodeTx = (bytes: Uint8Array, sdk: Sdk = "0.53"): Transaction => decodeFor({ sdk }, bytes);

/** Of any chain, whatever modules it has. */
export const decodeTxToShow = (bytes: Uint8Array): Transaction => decodeFor({ sdk: "0.53", isViewer: true }, bytes);
