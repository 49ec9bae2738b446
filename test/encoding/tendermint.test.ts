import assert from "node:assert/strict";
import { test } from "node:test";
import { Vote } from "#proto/tendermint/types";
import { verifyCommitLight, verifyCommitTrusting } from "../../src/cometbft/commit.ts";
import { headerHash } from "../../src/cometbft/header.ts";
import { validateValidatorSet } from "../../src/cometbft/validator-set.ts";
import { voteSignBytes } from "../../src/cometbft/vote.ts";
import { sha256 } from "../../src/crypto/hash.ts";
import { toHex, toUpperHex } from "../../src/encoding/bytes.ts";
import { parseTime, ZERO_TIME } from "../../src/encoding/time.ts";
import { alice, bob, carol, GENESIS_TIME } from "../support/chains/chain.ts";
import { setOf, signHeader } from "../support/chains/ibc.ts";

const BLOCK = { chainId: "test", height: 7n, time: GENESIS_TIME };
const A_THIRD = { numerator: 1n, denominator: 3n };

test("a header hashes as in CometBFT", () => {
  const header = {
    version: { block: 1n, app: 2n },
    chainId: "chainId",
    height: 3n,
    time: parseTime("2019-10-13T16:14:44Z"),
    lastBlockId: { hash: Buffer.alloc(32), partSetHeader: { total: 6, hash: Buffer.alloc(32) } },
    lastCommitHash: sha256("last_commit_hash"),
    dataHash: sha256("data_hash"),
    validatorsHash: sha256("validators_hash"),
    nextValidatorsHash: sha256("next_validators_hash"),
    consensusHash: sha256("consensus_hash"),
    appHash: sha256("app_hash"),
    lastResultsHash: sha256("last_results_hash"),
    evidenceHash: sha256("evidence_hash"),
    proposerAddress: sha256("proposer_address").subarray(0, 20),
  };
  assert.equal(toUpperHex(headerHash(header)), "F740121F553B5418C3EFBD343C2DBFE9E007BB67B0D020A0741374BAB65242A4");
});

test("a vote for no block is signed without a block id, and with its length in front", () => {
  const vote = Vote.create({ type: 2, height: 1n, round: 1, timestamp: ZERO_TIME });
  assert.equal(toHex(voteSignBytes("", vote)), "2108021101000000000000001901000000000000002a0b088092b8c398feffffff01");
});

test("exactly two thirds of the power is not enough, nor is a commit for another chain", () => {
  const everyone = [alice, bob, carol];
  const verify = (chainId, signers) =>
    verifyCommitLight(chainId, setOf(everyone).validators, signHeader(BLOCK, everyone, signers).signedHeader.commit);
  verify("test", everyone);
  assert.throws(() => verify("test", [alice, bob]), {
    message: "invalid commit -- insufficient voting power: got 2, needed more than 2",
  });
  assert.throws(() => verify("other", everyone), /wrong signature \(#0\)/);
});

test("a trusted validator's signature counts once", () => {
  const { commit } = signHeader(BLOCK, [alice]).signedHeader;
  const doubled = { ...commit, signatures: [...commit.signatures, ...commit.signatures] };
  assert.throws(
    () => verifyCommitTrusting("test", setOf([alice, bob, carol]).validators, doubled, A_THIRD),
    /double vote from Validator\{\w{40} PubKeyEd25519\{\w{64}\} VP:1 A:0\} \(0 and 1\)/,
  );
});

test("a validator cannot go by another's address", () => {
  const set = setOf([alice, bob]);
  const [first, second] = set.validators;
  assert.throws(
    () => validateValidatorSet({ ...set, validators: [first, { ...second, address: first.address }] }),
    /invalid validator #1: validator address is incorrectly derived from pubkey/,
  );
});
