import protobuf from "protobufjs/minimal.js";
import {
  BlockID,
  BlockIDFlag,
  CanonicalVote,
  type Commit,
  type CommitSig,
  SignedMsgType,
  type Vote,
} from "#proto/tendermint/types";
import { isNilBlock } from "./header.ts";

type SignedPartOfVote = Pick<Vote, "type" | "height" | "round" | "blockId" | "timestamp">;

/** What a validator signs. The chain id is in it, so a vote counts on one chain alone. */
export function voteSignBytes(chainId: string, vote: SignedPartOfVote): Uint8Array {
  const { type, height, timestamp } = vote;
  const blockId = isNilBlock(vote.blockId) ? undefined : vote.blockId;
  const canonical = CanonicalVote.encode({ type, height, round: BigInt(vote.round), blockId, timestamp, chainId });
  return protobuf.Writer.create().bytes(canonical).finish();
}

/** What was signed for one of a commit's signatures. */
export const commitSignBytes = (
  chainId: string,
  { height, round, blockId }: Omit<Commit, "signatures">,
  { blockIdFlag, timestamp }: Pick<CommitSig, "blockIdFlag" | "timestamp">,
): Uint8Array =>
  voteSignBytes(chainId, {
    type: SignedMsgType.PRECOMMIT,
    height,
    round,
    blockId: blockIdFlag === BlockIDFlag.COMMIT ? blockId : BlockID.create(),
    timestamp,
  });
