import { makeSignBytes, makeSignDoc } from "@cosmjs/proto-signing";
import { SignMode, SignModeEnum } from "#proto/cosmos/signing";
import { SignDocDirectAux } from "#proto/cosmos/tx";
import { addressCodecs, decodeBech32 } from "../crypto/address.ts";
import { toUtf8 } from "../encoding/bytes.ts";
import { aminoJsonOfAny } from "../encoding/json/amino.ts";
import { stringifyJson } from "../encoding/json/stringify.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { enumName } from "../encoding/protobuf/descriptor.ts";
import { formatTime } from "../encoding/time.ts";
import { txSigners } from "./signers.ts";
import type { Transaction } from "./transaction.ts";

/** What ties a signature to one chain, one account and one turn. */
export interface SignerData {
  readonly chainId: string;
  readonly accountNumber: bigint;
  readonly sequence: bigint;
  /** Only SIGN_MODE_DIRECT_AUX asks who signs. */
  readonly identity?: { readonly address: string; readonly publicKey: Any | undefined };
}

function aminoSignBytes({ body, authInfo, hasUnknownFields }: Transaction, signer: SignerData): Uint8Array {
  // Whatever this form cannot show could be changed after signing.
  if (hasUnknownFields || body.extensionOptions.length > 0 || body.nonCriticalExtensionOptions.length > 0) {
    throw new Error("SIGN_MODE_LEGACY_AMINO_JSON does not support protobuf extension options: invalid request");
  }
  const { fee } = authInfo;
  if (!fee) throw new Error("fee cannot be nil when tipper is not signer");
  const document = {
    account_number: `${signer.accountNumber}`,
    chain_id: signer.chainId,
    fee: {
      amount: fee.amount.map(({ amount, denom }) => ({ amount: `${amount}`, denom })),
      gas: `${fee.gasLimit}`,
      granter: fee.granter || undefined,
      payer: fee.payer || undefined,
    },
    memo: body.memo,
    msgs: body.messages.map(aminoJsonOfAny),
    sequence: `${signer.sequence}`,
    timeout_height: body.timeoutHeight ? `${body.timeoutHeight}` : undefined,
    timeout_timestamp: body.timeoutTimestamp === undefined ? undefined : formatTime(body.timeoutTimestamp),
    unordered: body.unordered || undefined,
  };
  return toUtf8(stringifyJson(document));
}

/** These bytes leave the fee out, so they are not for the one who pays it. */
function auxiliarySignBytes(tx: Transaction, { identity, ...numbers }: SignerData): Uint8Array {
  if (!identity) throw new Error("a member of a multisig cannot sign with SIGN_MODE_DIRECT_AUX");
  const { address, publicKey } = identity;
  const addresses = addressCodecs(decodeBech32(address).prefix);
  const [firstSigner] = txSigners(tx, addresses);
  if (address === (tx.authInfo.fee?.payer || (firstSigner && addresses.account.format(firstSigner)))) {
    throw new Error(`fee payer ${address} cannot sign with SIGN_MODE_DIRECT_AUX: unauthorized`);
  }
  return SignDocDirectAux.encode({ ...numbers, bodyBytes: tx.bodyBytes, publicKey });
}

export function signBytes(mode: SignMode, tx: Transaction, signer: SignerData): Uint8Array {
  if (mode === SignMode.LEGACY_AMINO_JSON) return aminoSignBytes(tx, signer);
  if (mode === SignMode.DIRECT_AUX) return auxiliarySignBytes(tx, signer);
  if (mode !== SignMode.DIRECT) throw new Error(`unsupported sign mode ${enumName(SignModeEnum, mode)}`);
  return makeSignBytes(makeSignDoc(tx.bodyBytes, tx.authInfoBytes, signer.chainId, signer.accountNumber));
}
