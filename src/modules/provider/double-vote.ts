import type { PublicKey } from "#proto/tendermint/crypto";
import {
  type BlockID,
  type DuplicateVoteEvidence,
  PartSetHeader,
  SignedMsgType,
  SignedMsgTypeEnum,
  type Vote,
} from "#proto/tendermint/types";
import { fingerprint, MAX_SIGNATURE_LENGTH } from "../../cometbft/commit.ts";
import { ADDRESS_LENGTH, isNilBlock, validateBlockId } from "../../cometbft/header.ts";
import { verifySignature } from "../../cometbft/public-key.ts";
import { voteSignBytes } from "../../cometbft/vote.ts";
import { compareBytes, concatBytes, equalBytes, toUpperHex } from "../../encoding/bytes.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { formatTime } from "../../encoding/time.ts";
import { ccvErrors } from "../ccv/errors.ts";
import type { ChainId } from "../ccv/identifiers.ts";

interface DoubleVote {
  readonly voteA: Vote;
  readonly voteB: Vote;
}

const sortKey = ({ hash, partSetHeader }: BlockID) => concatBytes(hash, PartSetHeader.encode(partSetHeader));

/** As CometBFT quotes a vote. */
function formatVote(vote: Vote | undefined): string {
  if (!vote) return "nil-Vote";
  const { type, height, round, validatorIndex, validatorAddress } = vote;
  const kind = `${enumName(SignedMsgTypeEnum, type)}(${type === SignedMsgType.PREVOTE ? "Prevote" : "Precommit"})`;
  const step = `${height}/${String(round).padStart(2, "0")}/${kind}`;
  const contents = [vote.blockId.hash, vote.signature, vote.extension].map(fingerprint).join(" ");
  return `Vote{${validatorIndex}:${fingerprint(validatorAddress)} ${step} ${contents} @ ${formatTime(vote.timestamp)}}`;
}

/** The checks that need no key. The votes' order is fixed, so that one offence has one form. */
export function readDoubleVote(evidence: DuplicateVoteEvidence | undefined): DoubleVote {
  if (!evidence) throw new Error("nil duplicate vote evidence");
  const { voteA, voteB } = evidence;
  if (voteA) checkVote(voteA);
  if (voteB) checkVote(voteB);
  if (!voteA || !voteB)
    throw new Error(`one or both of the votes are empty ${formatVote(voteA)}, ${formatVote(voteB)}`);
  if (compareBytes(sortKey(voteA.blockId), sortKey(voteB.blockId)) >= 0)
    throw new Error("duplicate votes in invalid order");
  return { voteA, voteB };
}

function checkVote(vote: Vote): void {
  const { type, blockId, validatorAddress, signature } = vote;
  validateBlockId(blockId);
  if (type !== SignedMsgType.PREVOTE && type !== SignedMsgType.PRECOMMIT) throw new Error("invalid Type");
  if (vote.height <= 0n) throw new Error("negative or zero Height");
  if (vote.round < 0) throw new Error("negative Round");
  checkWholeOrNil(blockId);
  if (validatorAddress.length !== ADDRESS_LENGTH) {
    throw new Error(
      `expected ValidatorAddress size to be ${ADDRESS_LENGTH} bytes, got ${validatorAddress.length} bytes`,
    );
  }
  if (vote.validatorIndex < 0) throw new Error("negative ValidatorIndex");
  if (signature.length === 0) throw new Error("signature is missing");
  if (signature.length > MAX_SIGNATURE_LENGTH) throw new Error(`signature is too big (max: ${MAX_SIGNATURE_LENGTH})`);
  checkExtension(vote);
}

function checkWholeOrNil(blockId: BlockID): void {
  const { hash, partSetHeader: parts } = blockId;
  if (isNilBlock(blockId) || (hash.length > 0 && parts.total > 0 && parts.hash.length > 0)) return;
  throw new Error(
    `blockID must be either empty or complete, got: ${toUpperHex(hash)}:${parts.total}:${fingerprint(parts.hash)}`,
  );
}

/** Only a precommit for a block may carry one. */
function checkExtension({ type, blockId, extension, extensionSignature }: Vote): void {
  if (type !== SignedMsgType.PRECOMMIT || isNilBlock(blockId)) {
    if (extension.length > 0)
      throw new Error(`unexpected vote extension; vote type ${type}, isNil ${isNilBlock(blockId)}`);
    if (extensionSignature.length > 0) throw new Error("unexpected vote extension signature");
  } else if (extensionSignature.length > MAX_SIGNATURE_LENGTH) {
    throw new Error(`vote extension signature is too big (max: ${MAX_SIGNATURE_LENGTH})`);
  } else if (extension.length > 0 && extensionSignature.length === 0) {
    throw new Error("vote extension signature absent on vote with extension");
  }
}

const stepOf = ({ height, round, type }: Vote): string => `${height}/${round}/${enumName(SignedMsgTypeEnum, type)}`;

/** Throws unless the key signed both votes, for the same step of the same chain. */
export function verifyDoubleVote({ voteA, voteB }: DoubleVote, chainId: ChainId, key: PublicKey): void {
  const invalid = ccvErrors.invalidDoubleVotingEvidence;
  if (stepOf(voteA) !== stepOf(voteB)) {
    throw invalid(`height/round/type are not the same: ${stepOf(voteA)} vs ${stepOf(voteB)}`);
  }
  const [signerA, signerB] = [voteA.validatorAddress, voteB.validatorAddress];
  if (!equalBytes(signerA, signerB)) {
    throw invalid(`validator addresses do not match: ${toUpperHex(signerA)} vs ${toUpperHex(signerB)}`);
  }
  for (const [name, vote] of Object.entries({ VoteA: voteA, VoteB: voteB })) {
    if (!verifySignature(key, voteSignBytes(chainId, vote), vote.signature)) {
      throw new Error(`verifying ${name}: invalid signature`);
    }
  }
}
