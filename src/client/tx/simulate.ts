import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { type SignatureDescriptor, SignMode } from "#proto/cosmos/signing";
import { Service, type SimulateResponse, Tx } from "#proto/cosmos/tx";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { query } from "../query.ts";
import { sequenceFor, withSignatures } from "./signatures.ts";

interface SimulatedSigner {
  readonly sequence: bigint;
  /** Without it, the estimate is for a single key. */
  readonly publicKey?: Any;
  readonly mode?: SignMode;
  /** Empty, unless the signer is impersonated. */
  readonly signature?: Uint8Array;
}

function blankSignature(tx: Tx, signer: SimulatedSigner): SignatureDescriptor {
  const { publicKey = pack(PubKey, PubKey.create()), mode = SignMode.UNSPECIFIED } = signer;
  const blank = { single: { mode, signature: signer.signature ?? NO_BYTES } };
  const multisig = unpack(LegacyAminoPubKey, publicKey);
  const data = multisig ? { multi: { signatures: Array.from({ length: multisig.threshold }, () => blank) } } : blank;
  return { publicKey, data, sequence: sequenceFor(tx, signer.sequence) };
}

/** Runs an unsigned transaction on the node without keeping its effects. Empty signatures stand in for the real ones. */
export const simulate = (node: Node, tx: Tx, ...signers: SimulatedSigner[]): Promise<SimulateResponse> =>
  query(node, Service.simulate, {
    txBytes: Tx.encode(
      withSignatures(
        tx,
        signers.map((signer) => blankSignature(tx, signer)),
      ),
    ),
  });

/** The gas that a simulation used, times a margin. The product is a float's, as in gaiad, so both give one limit. */
export const adjustedGas = ({ gasInfo }: SimulateResponse, adjustment: number): bigint =>
  BigInt(Math.max(0, Math.trunc(adjustment * Number(gasInfo?.gasUsed ?? 0n))));
