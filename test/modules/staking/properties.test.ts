import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MsgUnjail } from "#proto/cosmos/slashing";
import { BondStatus } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { issueShares, redeemShares } from "../../../src/modules/staking/shares.ts";
import { alice, bob, carol, dave, msg, olive } from "../../support/chains/chain.ts";
import { delegate, doubleSign, redelegate, stakingChain, undelegate } from "../../support/chains/staking-chain.ts";

test("buying shares and selling them at once gains nothing, and loses at most a token", () => {
  const amount = fc.bigInt(1n, 10n ** 15n);
  fc.assert(
    fc.property(amount, amount, amount, (tokens, slashed, paid) => {
      const [after, shares] = issueShares({ tokens, delegatorShares: Dec.fromInteger(tokens + slashed) }, paid);
      const [, returned] = redeemShares(after, shares);
      assert.ok(returned === paid || returned === paid - 1n);
    }),
    { seed: 4, numRuns: 500 },
  );
});

// Alice is never punished and keeps her own stake, so the chain always has a validator.
const validator = fc.constantFrom(alice, bob, carol, dave);
const other = fc.constantFrom(bob, carol, dave);
const amount = fc.oneof(fc.integer({ min: 1, max: 150_000_000 }), fc.constant(100_000_000));
const tx = (signer, message) => (chain) => ({ txs: [chain.sign(signer, [message])] });
const step = fc.oneof(
  fc.tuple(validator, amount).map(([to, tokens]) => tx(olive, delegate(olive, to, tokens))),
  fc.tuple(validator, amount).map(([from, tokens]) => tx(olive, undelegate(olive, from, tokens))),
  fc.tuple(other, amount).map(([who, tokens]) => tx(who, undelegate(who, who, tokens))),
  fc.tuple(other, validator, amount).map(([who, to, tokens]) => tx(who, redelegate(who, who, to, tokens))),
  other.map((who) => tx(who, msg(MsgUnjail, { validatorAddr: who.valoper }))),
  other.map((who) => (chain) => ({
    misbehavior: [doubleSign(chain, who, { height: chain.height / 2n + 1n, power: 90n })],
  })),
  fc.bigInt(1n, 15n).map((days) => () => ({ after: days * DAY })),
);
const steps = fc.array(step, { minLength: 25, maxLength: 25 });
const newChain = () => stakingChain({ staking: { max_validators: 3 } });
const byOperator = (a, b) => (a.operatorAddress < b.operatorAddress ? -1 : 1);

test("any history keeps the invariants, and historical info gives each block's bonded validators", () => {
  fc.assert(
    fc.property(steps, (history) => {
      const chain = newChain();
      const sets = new Map();
      for (const next of history) {
        const { validators } = chain.query(Query.validators);
        sets.set(chain.height + 1n, validators.filter(({ status }) => status === BondStatus.BONDED).sort(byOperator));
        chain.block(next(chain));
        assert.deepEqual([chain.violations(), chain.logs], [[], []]);
      }
      for (const [height, set] of sets) {
        assert.deepEqual(chain.query(Query.historicalInfo, { height }).hist.valset.sort(byOperator), set);
      }
    }),
    { seed: 4, numRuns: 15 },
  );
});

test("a chain started from an export has the same stake, and ends its unbondings alike", () => {
  fc.assert(
    fc.property(steps, (history) => {
      const chain = newChain();
      for (const next of history) chain.block(next(chain));
      const copy = stakingChain({ appState: chain.export(), initialHeight: chain.height + 1n, time: chain.time });
      chain.block({ after: 0n });
      assert.deepEqual(copy.export().staking, chain.export().staking);
      assert.deepEqual(copy.export().evidence, chain.export().evidence);
      assert.deepEqual(copy.block({ after: 22n * DAY }).events, chain.block({ after: 22n * DAY }).events);
      assert.deepEqual(copy.export().bank, chain.export().bank);
    }),
    { seed: 5, numRuns: 10 },
  );
});
