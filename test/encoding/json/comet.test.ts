import assert from "node:assert/strict";
import { test } from "node:test";
import { ValidatorUpdate } from "#proto/tendermint/abci";
import { Commit, CommitSig, ConsensusParams, Evidence, Validator } from "#proto/tendermint/types";
import { fromCometJson, toCometJson } from "../../../src/encoding/json/comet.ts";
import { stringifyJson } from "../../../src/encoding/json/stringify.ts";
import { toGoJson } from "../../../src/encoding/json/to-go.ts";
import { ZERO_TIME } from "../../../src/encoding/time.ts";

test("hashes are hex, signatures base64, enums numbers, and 64-bit numbers strings", () => {
  const blockId = { hash: Buffer.of(0xab), partSetHeader: { total: 1, hash: Buffer.of(0xcd) } };
  const signed = CommitSig.create({
    blockIdFlag: 2,
    validatorAddress: Buffer.of(0xef),
    timestamp: 1_500_000_000n,
    signature: Buffer.of(1),
  });
  const commit = Commit.create({
    height: 2n,
    blockId,
    signatures: [signed, CommitSig.create({ blockIdFlag: 1, timestamp: ZERO_TIME })],
  });
  const json = {
    height: "2",
    round: 0,
    block_id: { hash: "AB", parts: { total: 1, hash: "CD" } },
    signatures: [
      { block_id_flag: 2, validator_address: "EF", timestamp: "1970-01-01T00:00:01.5Z", signature: "AQ==" },
      { block_id_flag: 1, validator_address: "", timestamp: "0001-01-01T00:00:00Z", signature: null },
    ],
  };
  assert.deepEqual(toCometJson(Commit, commit), json);
  assert.deepEqual(fromCometJson(Commit, json), commit);
});

test("a key has one shape in a validator and another in an update", () => {
  const pubKey = { ed25519: Buffer.of(1) };
  const update = {
    pub_key: { Sum: { type: "tendermint.crypto.PublicKey_Ed25519", value: { ed25519: "AQ==" } } },
    power: "5",
  };
  assert.deepEqual(toCometJson(Validator, Validator.create({ pubKey })).pub_key, {
    type: "tendermint/PubKeyEd25519",
    value: "AQ==",
  });
  assert.deepEqual(toCometJson(ValidatorUpdate, { pubKey, power: 5n }), update);
  assert.deepEqual(
    ValidatorUpdate.encode(fromCometJson(ValidatorUpdate, update)),
    ValidatorUpdate.encode({ pubKey, power: 5n }),
  );
  assert.equal(
    stringifyJson(toGoJson(ValidatorUpdate, { pubKey, power: 5n })),
    '{"pub_key":{"Sum":{"ed25519":"AQ=="}},"power":5}',
  );
});

test("evidence is read by its Go names", () => {
  const json = { type: "tendermint/DuplicateVoteEvidence", value: { vote_a: { type: 2 }, TotalVotingPower: "40" } };
  const { duplicateVoteEvidence } = fromCometJson(Evidence, json);
  assert.deepEqual([duplicateVoteEvidence?.voteA?.type, duplicateVoteEvidence?.totalVotingPower], [2, 40n]);
});

test("a duration is nanoseconds", () => {
  assert.equal(
    fromCometJson(ConsensusParams, { evidence: { max_age_duration: "172800000000000" } }).evidence?.maxAgeDuration,
    172_800_000_000_000n,
  );
});
