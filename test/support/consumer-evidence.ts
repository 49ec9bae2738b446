import { MsgSubmitConsumerDoubleVoting, MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { DuplicateVoteEvidence, SignedMsgType, Vote } from "#proto/tendermint/types";
import { voteSignBytes } from "../../src/cometbft/vote.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { ed25519 } from "../../src/crypto/keys.ts";
import { fromHex } from "../../src/encoding/bytes.ts";
import { msg, olive } from "./chains/chain.ts";
import { CLIENT, signHeader } from "./chains/ibc.ts";
import { VALIDATORS } from "./chains/provider-chain.ts";

export function doubleVote(who, { chainId = "pion-1", height = 9n, second = {} } = {}) {
  const vote = (fill, fields) => {
    const blockId = { hash: Buffer.alloc(32, fill), partSetHeader: { total: 1, hash: sha256("parts") } };
    const validatorAddress = fromHex(who.consensus);
    const unsigned = Vote.create({ type: SignedMsgType.PRECOMMIT, height, blockId, validatorAddress, ...fields });
    return { ...unsigned, signature: ed25519.sign(who.consensusPrivateKey, voteSignBytes(chainId, unsigned)) };
  };
  return msg(MsgSubmitConsumerDoubleVoting, {
    ...{ submitter: olive.address, consumerId: "0" },
    duplicateVoteEvidence: DuplicateVoteEvidence.create({ voteA: vote(1), voteB: vote(2, second) }),
    infractionBlockHeader: {
      ...signHeader({ chainId, height }, [who]),
      trustedHeight: { revisionNumber: 1n, revisionHeight: 1n },
    },
  });
}

/** Two headers for one height. `edit` may tamper with the second. */
export function attack(chain, firstSigners, secondSigners, edit = (header) => header) {
  const header = (state, signers) =>
    chain.headerOf({ chainId: "pion-1", height: 9n, time: chain.time, appHash: sha256(state) }, VALIDATORS, signers);
  const misbehaviour = {
    clientId: CLIENT,
    header1: header("a", firstSigners),
    header2: edit(header("b", secondSigners)),
  };
  return msg(MsgSubmitConsumerMisbehaviour, { submitter: olive.address, consumerId: "0", misbehaviour });
}
