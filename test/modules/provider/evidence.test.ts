import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSubmitConsumerDoubleVoting, MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import { MsgUndelegate } from "#proto/cosmos/staking";
import { DuplicateVoteEvidence, SignedMsgType, Vote } from "#proto/tendermint/types";
import { voteSignBytes } from "../../../src/cometbft/vote.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { ed25519 } from "../../../src/crypto/keys.ts";
import { fromHex, toUpperHex } from "../../../src/encoding/bytes.ts";
import { readDoubleVote } from "../../../src/modules/provider/double-vote.ts";
import { alice, bob, carol, dave, msg, olive, stake } from "../../support/chains/chain.ts";
import { CLIENT, signHeader } from "../../support/chains/ibc.ts";
import { assign, ProviderChain, SPARE_KEYS, VALIDATORS } from "../../support/chains/provider-chain.ts";

const [spare, other] = SPARE_KEYS;
const INVALID = "invalid consumer double voting evidence";
const EQUALS = { alice: 1e6, bob: 1e6, carol: 1e6, dave: 1e6 };
const tombstoned = (chain) => VALIDATORS.filter((who) => chain.ctx.conduct.isTombstoned(who.consensus));

function doubleVote(who, { chainId = "pion-1", height = 9n, second = {} } = {}) {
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
function attack(chain, firstSigners, secondSigners, edit = (header) => header) {
  const header = (state, signers) =>
    chain.headerOf({ chainId: "pion-1", height: 9n, time: chain.time, appHash: sha256(state) }, VALIDATORS, signers);
  const misbehaviour = {
    clientId: CLIENT,
    header1: header("a", firstSigners),
    header2: edit(header("b", secondSigners)),
  };
  return msg(MsgSubmitConsumerMisbehaviour, { submitter: olive.address, consumerId: "0", misbehaviour });
}

test("a double vote with a replaced key costs its validator 5%, of departing stake too, and its place for good", () => {
  const chain = new ProviderChain().launch();
  chain.send(bob, assign(bob, spare), assign(bob, other));
  chain.send(
    bob,
    msg(MsgUndelegate, { delegatorAddress: bob.address, validatorAddress: bob.valoper, amount: stake(1e8) }),
  );
  const supply = chain.ctx.bank.supply("stake");
  chain.send(olive, doubleVote(spare));
  assert.equal(supply - chain.ctx.bank.supply("stake"), 15_000_000n);
  assert.deepEqual(
    [chain.validator(bob).tokens, tombstoned(chain), chain.powers().spare2],
    [190_000_000n, [bob], undefined],
  );
  assert.equal(
    chain.refusal(olive, doubleVote(spare)),
    `validator is tombstoned. provider consensus address: ${bob.valcons}`,
  );
});

test("votes that prove nothing are refused", () => {
  const chain = new ProviderChain().launch(
    VALIDATORS,
    {},
    { initialHeight: { revisionNumber: 1n, revisionHeight: 5n } },
  );
  const refusal = (...parts) => chain.refusal(olive, doubleVote(...parts));
  assert.equal(refusal(bob, { chainId: "pion-2" }), "verifying VoteA: invalid signature");
  assert.equal(
    refusal(bob, { height: 4n }),
    `evidence for consumer chain 0 is too old - evidence height (4), min (5): ${INVALID}`,
  );
  assert.equal(
    refusal(bob, { second: { round: 1 } }),
    `height/round/type are not the same: 9/0/SIGNED_MSG_TYPE_PRECOMMIT vs 9/1/SIGNED_MSG_TYPE_PRECOMMIT: ${INVALID}`,
  );
  assert.equal(
    refusal(spare),
    `provider consensus address: ${spare.valcons}: address is not associated with any known validator`,
  );
  assert.deepEqual(tombstoned(chain), []);
});

test("a lone vote is quoted back", () => {
  const { voteA } = MsgSubmitConsumerDoubleVoting.decode(doubleVote(bob).value).duplicateVoteEvidence;
  const [signer, signature] = [voteA.validatorAddress, voteA.signature].map((bytes) => toUpperHex(bytes).slice(0, 12));
  assert.throws(() => readDoubleVote({ voteA }), {
    message:
      `one or both of the votes are empty Vote{0:${signer} 9/00/SIGNED_MSG_TYPE_PRECOMMIT(Precommit) ` +
      `010101010101 ${signature} 000000000000 @ 0001-01-01T00:00:00Z}, nil-Vote`,
  });
});

test("an attack on light clients costs those who signed both headers, and leaves the client running", () => {
  const chain = new ProviderChain({ validators: EQUALS }).launch();
  const evidence = () => attack(chain, [alice, bob, carol], [bob, carol, dave]);
  chain.send(olive, evidence());
  assert.deepEqual([tombstoned(chain), chain.ctx.ibc.clientStatus(CLIENT)], [[bob, carol], "Active"]);
  assert.match(
    chain.refusal(olive, evidence()),
    /^failed to slash, jail, or tombstone all validators: \[\w{40} \w{40}\]$/,
  );
});

test("a forged signature past the two thirds that a light client checks frames nobody", () => {
  const chain = new ProviderChain({ validators: EQUALS }).launch();
  const forgeLast = (header) => {
    header.signedHeader.commit.signatures[3].signature = Buffer.alloc(64);
    return header;
  };
  assert.equal(
    chain.refusal(olive, attack(chain, VALIDATORS, VALIDATORS, forgeLast)),
    `wrong signature (#3): ${"00".repeat(64)}`,
  );
  assert.deepEqual(tombstoned(chain), []);
});
