import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MsgUndelegate } from "#proto/cosmos/staking";
import { DAY, SECOND } from "../../../src/encoding/time.ts";
import { alice, bob, createValidator, dave, msg, olive, stake } from "../../support/chains/chain.ts";
import {
  assign,
  create,
  ProviderChain,
  SPARE_KEYS,
  UNBONDING,
  VALIDATORS,
} from "../../support/chains/provider-chain.ts";

const [first, second] = SPARE_KEYS;
const IN_USE = "consumer key is already in use by a validator";

function registered() {
  const chain = new ProviderChain();
  chain.send(olive, create());
  return chain;
}

test("a key that stands for another validator is refused, on that consumer alone", () => {
  const chain = registered();
  chain.send(alice, assign(alice, first));
  assert.equal(
    chain.refusal(bob, assign(bob, first)),
    `a validator has or had assigned this consumer key already: ${IN_USE}`,
  );
  assert.equal(
    chain.refusal(bob, assign(bob, alice)),
    `a different validator already uses the consumer key: ${IN_USE}`,
  );
  chain.send(olive, create());
  chain.send(bob, assign(bob, first, { consumerId: "1" }));
  assert.deepEqual([chain.behind(first, "0"), chain.behind(first, "1")], ["alice", "bob"]);
});

test("a validator may go back to its provider key, but not start with it", () => {
  const chain = registered();
  assert.match(chain.refusal(alice, assign(alice, alice)), /: cannot re-assign default key assignment$/);
  chain.send(alice, assign(alice, first), assign(alice, alice));
  assert.deepEqual([chain.behind(first), chain.behind(alice)], [undefined, "alice"]);
});

test("on a running consumer, a replaced key answers for its validator for an unbonding period", () => {
  const chain = new ProviderChain().launch([alice]);
  chain.send(alice, assign(alice, first));
  chain.send(alice, assign(alice, second));
  assert.deepEqual(chain.pending(), [
    { alice: 0n, spare1: 400n },
    { spare1: 0n, spare2: 400n },
  ]);
  chain.block({ after: UNBONDING - 1n });
  assert.equal(chain.behind(first), "alice");
  chain.block({ after: 1n });
  assert.deepEqual([chain.behind(first), chain.behind(second)], [undefined, "alice"]);
});

test("no validator can be created with an assigned key, until its holder is gone", () => {
  const chain = registered();
  chain.send(dave, assign(dave, olive));
  assert.match(chain.refusal(olive, createValidator(olive, 1_000_000)), /in use as an assigned consumer chain key/);
  chain.send(
    dave,
    msg(MsgUndelegate, { delegatorAddress: dave.address, validatorAddress: dave.valoper, amount: stake(1e8) }),
  );
  chain.block({ after: UNBONDING });
  chain.send(olive, createValidator(olive, 1_000_000));
  assert.deepEqual(chain.violations(), []);
});

test("a key that cannot be read is refused with the reason", () => {
  const chain = registered();
  const refusal = (consumerKey) => chain.refusal(alice, assign(alice, first, { consumerKey }));
  const typed = (key) => `{"@TYPE":"/cosmos.crypto.ed25519.PubKey","Key":${key}}`;
  assert.equal(
    refusal(typed(7)),
    "ConsumerKey: json: cannot unmarshal number into Go struct field PubKey.key of type string: invalid assign consumer key message",
  );
  assert.equal(refusal("{}"), "got: , expected: /cosmos.crypto.ed25519.PubKey: validator pubkey type is not supported");
  assert.equal(refusal(typed('"?"')), "illegal base64 data at input byte 0");
  assert.match(refusal(typed('"AAAA"')), /^recovered: pubkey is incorrect size/);
});

test("whatever is tried, a key is accepted exactly when nobody could be blamed for another's signature", () => {
  const step = fc.tuple(
    fc.constantFrom(alice, bob),
    fc.constantFrom(alice, bob, ...SPARE_KEYS),
    fc.constantFrom(SECOND, 8n * DAY),
  );
  const outcomes = new Set();
  const holds = (steps) => {
    const chain = new ProviderChain().launch([alice, bob]);
    const [current, reservedUntil] = [new Map(), new Map()];
    for (const [who, key, after] of steps) {
      chain.block({ after });
      const isTaken = [...current.values()].includes(key) || (reservedUntil.get(key) ?? 0n) > chain.time;
      const isAllowed = !isTaken && (key === who ? current.has(who) : !VALIDATORS.includes(key));
      assert.equal(chain.attempt(who, assign(who, key)).code === 0, isAllowed);
      outcomes.add(`${isAllowed} ${reservedUntil.has(key)}`);
      if (isAllowed) reservedUntil.set(current.get(who), chain.time + UNBONDING);
      if (isAllowed) current.set(who, key);
      const keyOf = (validator) => (current.get(validator) ?? validator).name;
      assert.deepEqual(chain.powers(), { [keyOf(alice)]: 400n, [keyOf(bob)]: 300n });
      assert.deepEqual(chain.violations(), []);
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 20, maxLength: 20 }), holds), { seed: 5, numRuns: 6 });
  assert.equal(outcomes.size, 4, "fresh and once-replaced keys were each both accepted and refused");
});
