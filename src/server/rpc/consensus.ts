// The embedded engine has no rounds. It is always where CometBFT is between two blocks: at the first step of the next
// height, with no vote cast.
import { type CommitSig, Validator } from "#proto/tendermint/types";
import { totalPower } from "../../cometbft/validator-set.ts";
import { toUpperHex } from "../../encoding/bytes.ts";
import { toCometJson } from "../../encoding/json/comet.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { formatTime } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";
import type { ServedChain } from "../served-chain.ts";
import { method } from "./protocol.ts";

const NEW_HEIGHT_STEP = 1;
const NO_VOTE = "nil-Vote";

const fingerprint = (bytes: Uint8Array): string => toUpperHex(bytes.subarray(0, 6));

/** As in `BA{4:xx_x} 300/400 = 0.75`, from which monitors read who has voted. */
function tally(validators: readonly Validator[], votes: readonly string[]): string {
  const [cast, total] = [totalPower(validators.filter((_, index) => votes[index] !== NO_VOTE)), totalPower(validators)];
  const marks = votes.map((vote) => (vote === NO_VOTE ? "_" : "x")).join("");
  return `BA{${votes.length}:${marks}} ${cast}/${total} = ${(Number(cast) / Number(total)).toFixed(2)}`;
}

function nextRound({ chain, nextBlockTime }: Engine) {
  const { nextHeight: height } = chain.tip;
  const validators = chain.validatorsAt(height);
  const none = validators.map(() => NO_VOTE);
  const bits = tally(validators, none);
  const votes = [{ round: 0, prevotes: none, prevotes_bit_array: bits, precommits: none, precommits_bit_array: bits }];
  return { height, validators, votes, proposer: chain.nextProposer, startTime: formatTime(nextBlockTime) };
}

const setJson = (validators: readonly Validator[], proposer: Validator | undefined): JsonObject => ({
  validators: validators.map((validator) => toCometJson(Validator, validator)),
  proposer: proposer ? toCometJson(Validator, proposer) : null,
});

function summary(engine: Engine): JsonObject {
  const { height, validators, votes, proposer, startTime } = nextRound(engine);
  return {
    "height/round/step": `${height}/0/${NEW_HEIGHT_STEP}`,
    start_time: startTime,
    proposal_block_hash: "",
    locked_block_hash: "",
    valid_block_hash: "",
    height_vote_set: votes,
    proposer: { address: toUpperHex(proposer.address), index: validators.indexOf(proposer) },
  };
}

async function dump({ engine, node }: ServedChain): Promise<JsonObject> {
  const { height, validators, votes, proposer, startTime } = nextRound(engine);
  const [{ id, header }, signers] = [engine.chain.archive.block(height - 1n), engine.chain.validatorsAt(height - 1n)];
  const voteText = ({ validatorAddress, signature, timestamp }: CommitSig, index: number) =>
    signature.length === 0
      ? NO_VOTE
      : `Vote{${index}:${fingerprint(validatorAddress)} ${header.height}/00/SIGNED_MSG_TYPE_PRECOMMIT(Precommit) ${fingerprint(id.hash)} ${fingerprint(signature)} 000000000000 @ ${formatTime(timestamp)}}`;
  const lastVotes = (await node.commit(header.height)).commit?.signatures.map(voteText) ?? [];
  const lastProposer = signers.find(({ address }) => toUpperHex(address) === toUpperHex(header.proposerAddress));
  return {
    height: String(height),
    round: 0,
    step: NEW_HEIGHT_STEP,
    start_time: startTime,
    commit_time: formatTime(header.time),
    validators: setJson(validators, proposer),
    proposal: null,
    proposal_block: null,
    proposal_block_parts: null,
    locked_round: -1,
    locked_block: null,
    locked_block_parts: null,
    valid_round: -1,
    valid_block: null,
    valid_block_parts: null,
    votes,
    commit_round: -1,
    last_commit: { votes: lastVotes, votes_bit_array: tally(signers, lastVotes), peer_maj_23s: {} },
    last_validators: setJson(signers, lastProposer),
    triggered_timeout_precommit: false,
  };
}

export const consensusMethods = (served: ServedChain) => ({
  consensus_state: method({}, () => ({ round_state: summary(served.engine) })),
  dump_consensus_state: method({}, async () => ({ round_state: await dump(served), peers: [] })),
});
