import type { BlockRecord } from "#proto/icsd/engine";
import { type Misbehavior, MisbehaviorType } from "#proto/tendermint/abci";
import {
  type BlockID,
  BlockIDFlag,
  type Commit,
  type CommitSig,
  type DuplicateVoteEvidence,
  SignedMsgType,
  type Validator,
  Vote,
} from "#proto/tendermint/types";
import { totalPower } from "../cometbft/validator-set.ts";
import { voteSignBytes } from "../cometbft/vote.ts";
import { sha256 } from "../crypto/hash.ts";
import { ed25519 } from "../crypto/keys.ts";
import { compareBytes, equalBytes, type Hex, NO_BYTES, toHex, toUpperHex } from "../encoding/bytes.ts";
import { ZERO_TIME } from "../encoding/time.ts";
import { blockIdOf } from "./header.ts";

/** Private consensus keys, by their addresses. */
export type SigningKeys = ReadonlyMap<Hex, Uint8Array>;

const ABSENT: CommitSig = {
  blockIdFlag: BlockIDFlag.ABSENT,
  validatorAddress: NO_BYTES,
  timestamp: ZERO_TIME,
  signature: NO_BYTES,
};

/** Without the validator's key, the vote has no signature. */
function precommit({ header }: BlockRecord, blockId: BlockID, validatorAddress: Uint8Array, keys: SigningKeys): Vote {
  const { height, time: timestamp } = header;
  const vote = Vote.create({ type: SignedMsgType.PRECOMMIT, height, blockId, timestamp, validatorAddress });
  const key = keys.get(toHex(validatorAddress));
  return key ? { ...vote, signature: ed25519.sign(key, voteSignBytes(header.chainId, vote)) } : vote;
}

/** Ed25519 is deterministic, so whoever asks gets the same commit. A validator whose key is not here is absent. */
export function signCommit(block: BlockRecord, validators: readonly Validator[], keys: SigningKeys): Commit {
  const signatures = validators.map(({ address }, index): CommitSig => {
    if (block.absent.includes(index) || !keys.has(toHex(address))) return ABSENT;
    const { validatorAddress, timestamp, signature } = precommit(block, block.id, address, keys);
    return { blockIdFlag: BlockIDFlag.COMMIT, validatorAddress, timestamp, signature };
  });
  return { height: block.header.height, round: 0, blockId: block.id, signatures };
}

/** A validator's vote for the block, and its vote for a rival block at the same height. */
export function signTwice(
  block: BlockRecord,
  validators: readonly Validator[],
  address: Uint8Array,
  keys: SigningKeys,
): DuplicateVoteEvidence {
  const validatorIndex = validators.findIndex((validator) => equalBytes(validator.address, address));
  const validator = validators[validatorIndex];
  if (!validator) throw new Error(`${toUpperHex(address)} is not a validator at height ${block.header.height}`);
  const [voteA, voteB] = [block.id, blockIdOf(sha256(block.id.hash))]
    .sort((a, b) => compareBytes(a.hash, b.hash))
    .map((blockId) => ({ ...precommit(block, blockId, address, keys), validatorIndex }));
  return {
    voteA,
    voteB,
    totalVotingPower: totalPower(validators),
    validatorPower: validator.votingPower,
    timestamp: block.header.time,
  };
}

/** Evidence, as the app is told of it. */
export function misbehaviorOf(evidence: DuplicateVoteEvidence): Misbehavior {
  const { voteA: vote = Vote.create(), validatorPower, totalVotingPower, timestamp } = evidence;
  return {
    type: MisbehaviorType.DUPLICATE_VOTE,
    validator: { address: vote.validatorAddress, power: validatorPower },
    height: vote.height,
    time: timestamp,
    totalVotingPower,
  };
}
