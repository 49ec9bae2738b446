import { LegacyAminoPubKey } from "#proto/cosmos/crypto/multisig";
import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { type SignatureDescriptor, SignMode } from "#proto/cosmos/signing";
import { Service, SimulateResponse, Tx } from "#proto/cosmos/tx";
import { fromUtf8, NO_BYTES } from "../../encoding/bytes.ts";
import { fromProtoJson } from "../../encoding/json/from-proto.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { type Any, pack, unpack } from "../../encoding/protobuf/any.ts";
import type { Node } from "../../node/node.ts";
import { isUnserved, QueryError, query } from "../query.ts";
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

function withBlanks(tx: Tx, signers: readonly SimulatedSigner[]): Uint8Array {
  const blanks = signers.map((signer) => blankSignature(tx, signer));
  return Tx.encode(withSignatures(tx, blanks));
}

/** Runs an unsigned transaction on the node without keeping its effects. Empty signatures stand in for the real ones. */
export const simulate = (node: Node, tx: Tx, ...signers: SimulatedSigner[]): Promise<SimulateResponse> =>
  query(node, Service.simulate, { txBytes: withBlanks(tx, signers) });

/** For the gas alone. A Go node with gRPC and the API turned off lacks the service, and has only an older path. */
export async function simulateOnAnyNode(node: Node, tx: Tx, signer: SimulatedSigner): Promise<SimulateResponse> {
  try {
    return await simulate(node, tx, signer);
  } catch (error) {
    if (!isUnserved(error)) throw error;
  }
  const path = "/app/simulate";
  const reply = await node.abciQuery({ path, data: withBlanks(tx, [signer]), height: 0n, prove: false });
  if (reply.code !== 0) throw new QueryError(path, reply);
  const json = parseJson(fromUtf8(reply.value));
  return fromProtoJson(SimulateResponse, isJsonObject(json) ? { gas_info: json.gas_info } : json);
}

/** The gas that a simulation used, times a margin. The product is a float's, as in gaiad, so both give one limit. */
export const adjustedGas = ({ gasInfo }: SimulateResponse, adjustment: number): bigint =>
  BigInt(Math.max(0, Math.trunc(adjustment * Number(gasInfo?.gasUsed ?? 0n))));
