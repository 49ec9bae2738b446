import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSubmitConsumerDoubleVoting } from "#proto/ccv/provider-tx";
import { MsgUndelegate } from "#proto/cosmos/staking";
import { toUpperHex } from "../../../src/encoding/bytes.ts";
import { readDoubleVote } from "../../../src/modules/provider/double-vote.ts";
import { alice, bob, carol, dave, msg, olive, stake } from "../../support/chains/chain.ts";
import { CLIENT } from "../../support/chains/ibc.ts";
import { assign, ProviderChain, SPARE_KEYS, VALIDATORS } from "../../support/chains/provider-chain.ts";
import { attack, doubleVote } from "../../support/consumer-evidence.ts";

const [spare, other] = SPARE_KEYS;
const INVALID = "invalid consumer double voting evidence";
const EQUALS = { alice: 1e6, bob: 1e6, carol: 1e6, dave: 1e6 };
const tombstoned = (chain) => VALIDATORS.filter((who) => chain.ctx.conduct.isTombstoned(who.consensus));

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
