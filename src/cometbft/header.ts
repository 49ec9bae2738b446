import protobuf, { type Writer } from "protobufjs/minimal.js";
import { BlockID, type Header } from "#proto/tendermint/types";
import { Consensus } from "#proto/tendermint/version";
import { type LeafHash, leafHash, rootOfLeaves } from "../crypto/hash.ts";
import { byteLength, NO_BYTES, toUtf8 } from "../encoding/bytes.ts";
import { toLong } from "../encoding/protobuf/scalars.ts";
import { splitTime } from "../encoding/time.ts";
import { withContext } from "../errors/chain-error.ts";
import { memoize, memoizeWeakly } from "../structures/memoize.ts";

export const BLOCK_PROTOCOL = 11n;
export const MAX_CHAIN_ID_LENGTH = 50;
export const ADDRESS_LENGTH = 20;
const HASH_LENGTH = 32;

const TAG = { firstNumber: 0x08, secondNumber: 0x10, firstBytes: 0x0a };

const writeNumber = (writer: Writer, tag: number, value: bigint): Writer =>
  value === 0n ? writer : writer.uint32(tag).int64(toLong(value));

/** Most of a header's hashes are the very same as its parent's. */
const bytesLeaf = memoizeWeakly((bytes: Uint8Array) =>
  leafHash(bytes.length === 0 ? NO_BYTES : protobuf.Writer.create().uint32(TAG.firstBytes).bytes(bytes).finish(true)),
);

const textLeaf = memoize((text: string) => bytesLeaf(toUtf8(text)), 16);

const numbersLeaf = (first: bigint, second = 0n): LeafHash =>
  leafHash(
    writeNumber(writeNumber(protobuf.Writer.create(), TAG.firstNumber, first), TAG.secondNumber, second).finish(true),
  );

/** The block's hash: a Merkle root over the header's fields, each as a protobuf message of its own. */
export const headerHash = memoizeWeakly((header: Header): Uint8Array => {
  if (header.validatorsHash.length === 0) return NO_BYTES;
  const { seconds, nanos } = splitTime(header.time);
  return rootOfLeaves([
    leafHash(Consensus.encode(header.version)),
    textLeaf(header.chainId),
    numbersLeaf(header.height),
    numbersLeaf(seconds, nanos),
    leafHash(BlockID.encode(header.lastBlockId)),
    ...[
      header.lastCommitHash,
      header.dataHash,
      header.validatorsHash,
      header.nextValidatorsHash,
      header.consensusHash,
      header.appHash,
      header.lastResultsHash,
      header.evidenceHash,
      header.proposerAddress,
    ].map((hash) => bytesLeaf(hash)),
  ]);
});

const isHash = (bytes: Uint8Array): boolean => bytes.length === 0 || bytes.length === HASH_LENGTH;

/** An empty hash passes. */
export function validateHash(hash: Uint8Array): void {
  if (!isHash(hash)) throw new Error(`expected size to be ${HASH_LENGTH} bytes, got ${hash.length} bytes`);
}

function validateHashes(hashes: Readonly<Record<string, Uint8Array>>): void {
  for (const [name, hash] of Object.entries(hashes)) withContext(`wrong ${name}`, () => validateHash(hash));
}

export function validateBlockId({ hash, partSetHeader }: BlockID): void {
  validateHashes({ Hash: partSetHeader.hash });
  if (!isHash(hash)) throw new Error("wrong Hash");
}

/** Whether this is the id of no block, which a vote against a proposal carries. */
export const isNilBlock = ({ hash, partSetHeader }: BlockID): boolean =>
  hash.length === 0 && partSetHeader.total === 0 && partSetHeader.hash.length === 0;

export function validateHeader(header: Header): void {
  const { version, chainId, height, proposerAddress } = header;
  validateBlockId(header.lastBlockId);
  if (version.block !== BLOCK_PROTOCOL) {
    throw new Error(`block protocol is incorrect: got: ${version.block}, want: ${BLOCK_PROTOCOL} `);
  }
  if (byteLength(chainId) > MAX_CHAIN_ID_LENGTH) {
    throw new Error(`chainID is too long; got: ${byteLength(chainId)}, max: ${MAX_CHAIN_ID_LENGTH}`);
  }
  if (height <= 0n) throw new Error(height < 0n ? "negative Height" : "zero Height");
  validateHashes({
    LastCommitHash: header.lastCommitHash,
    DataHash: header.dataHash,
    EvidenceHash: header.evidenceHash,
  });
  if (proposerAddress.length !== ADDRESS_LENGTH) {
    throw new Error(`invalid ProposerAddress length; got: ${proposerAddress.length}, expected: ${ADDRESS_LENGTH}`);
  }
  validateHashes({
    ValidatorsHash: header.validatorsHash,
    NextValidatorsHash: header.nextValidatorsHash,
    ConsensusHash: header.consensusHash,
    LastResultsHash: header.lastResultsHash,
  });
}
