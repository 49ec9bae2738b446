import type { BlockRecord, Tip } from "#proto/icsd/engine";
import { ExecTxResult } from "#proto/tendermint/abci";
import {
  BlockID,
  type ConsensusParams,
  DuplicateVoteEvidence,
  HashedParams,
  type Header,
  type Validator,
} from "#proto/tendermint/types";
import { BLOCK_PROTOCOL, headerHash } from "../cometbft/header.ts";
import { validatorSetHash } from "../cometbft/validator-set.ts";
import { merkleRoot, sha256 } from "../crypto/hash.ts";
import { concatBytes, fromHex, toUtf8 } from "../encoding/bytes.ts";
import type { Time } from "../encoding/time.ts";
import { memoizeWeakly } from "../structures/memoize.ts";
import { proposerAt } from "./validators.ts";

/** SHA-256 of no bytes. It is written out so that a command which makes no block need not load node:crypto. */
const HASH_OF_NOTHING = fromHex("e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");

const rootOf = (leaves: readonly Uint8Array[]): Uint8Array =>
  leaves.length > 0 ? merkleRoot(leaves) : HASH_OF_NOTHING;

const paramsHash = memoizeWeakly(({ block }: ConsensusParams) =>
  sha256(HashedParams.encode({ blockMaxBytes: block?.maxBytes ?? 0n, blockMaxGas: block?.maxGas ?? 0n })),
);

/** Covers the part of each result on which all nodes must agree. */
export const resultsHash = (results: readonly ExecTxResult[]): Uint8Array =>
  rootOf(
    results.map(({ code, data, gasWanted, gasUsed }) =>
      ExecTxResult.encode(ExecTxResult.create({ code, data, gasWanted, gasUsed })),
    ),
  );

/** Signatures are made only when someone asks for them, so this covers who signed and not the signatures. */
const signersHash = ({ header, absent }: BlockRecord): Uint8Array =>
  sha256(concatBytes(header.validatorsHash, toUtf8(absent.join())));

/** No block is ever cut into parts and sent, so its one part stands for the header alone. */
export const blockIdOf = (hash: Uint8Array): BlockID => ({ hash, partSetHeader: { total: 1, hash: sha256(hash) } });

export interface Proposal {
  readonly time: Time;
  readonly txs: readonly Uint8Array[];
  readonly evidence: readonly DuplicateVoteEvidence[];
  readonly validators: readonly Validator[];
  readonly nextValidators: readonly Validator[];
  readonly absent: readonly number[];
}

/** The block that follows `last`, which is `undefined` for a chain's first. */
export function blockAfter(tip: Tip, last: BlockRecord | undefined, proposal: Proposal): BlockRecord {
  const { time, txs, evidence, validators, nextValidators, absent } = proposal;
  const { params, validatorsSince } = tip;
  const header: Header = {
    version: { block: BLOCK_PROTOCOL, app: params.version?.app ?? 0n },
    chainId: tip.chainId,
    height: tip.nextHeight,
    time,
    lastBlockId: last?.id ?? BlockID.create(),
    lastCommitHash: last ? signersHash(last) : HASH_OF_NOTHING,
    dataHash: rootOf(txs.map(sha256)),
    validatorsHash: validatorSetHash(validators),
    nextValidatorsHash: validatorSetHash(nextValidators),
    consensusHash: paramsHash(params),
    appHash: tip.appHash,
    lastResultsHash: last ? tip.resultsHash : HASH_OF_NOTHING,
    evidenceHash: rootOf(evidence.map((item) => DuplicateVoteEvidence.encode(item))),
    proposerAddress: proposerAt(tip.nextHeight, validators, absent).address,
  };
  return { header, id: blockIdOf(headerHash(header)), txs, evidence, validatorsSince, absent, params };
}
