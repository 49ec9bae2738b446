import assert from "node:assert/strict";
import { test } from "node:test";
import { PubKey as Secp256k1Key } from "#proto/cosmos/crypto/secp256k1";
import { BondStatus, Description, MsgCreateValidator, MsgEditValidator, MsgUpdateParams } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { authorityOf } from "../../../src/modules/framework/authority.ts";
import { alice, bob, carol, createValidator, dave, eventLines, msg, olive, stake } from "../../support/chains/chain.ts";
import { delegate, stakingChain, undelegate, validatorOf } from "../../support/chains/staking-chain.ts";

const dec = Dec.fromString;
const creation = MsgCreateValidator.decode(createValidator(olive, 5_000_000).value);
const rates = (rate, maxRate, step) => ({
  commission: { rate: dec(rate), maxRate: dec(maxRate), maxChangeRate: dec(step) },
});
const change = (who, power) => ({ pubKey: { ed25519: who.consensusKey }, power });
const keep = Description.create({ moniker: "[do-not-modify]" });
const edit = (fields) => msg(MsgEditValidator, { validatorAddress: alice.valoper, description: keep, ...fields });

test("a faulty new validator is refused in the reference's words", () => {
  const chain = stakingChain({ staking: { min_commission_rate: "0.05" } });
  const cases = [
    [{ pubkey: undefined }, "empty validator public key"],
    [{ value: stake(0) }, "invalid delegation amount: invalid request"],
    [{ description: Description.create() }, "empty description: invalid request"],
    [rates("0.1", "1.1", "0"), "commission cannot be more than 100%"],
    [rates("0.3", "0.2", "0"), "commission cannot be more than the max rate"],
    [rates("0.1", "0.2", "0.3"), "commission change rate cannot be more than the max rate"],
    [
      rates("0.01", "0.2", "0"),
      "cannot set validator commission to less than minimum rate of 0.050000000000000000: commission cannot be less than min rate",
    ],
    [{ minSelfDelegation: 0n }, "minimum self delegation must be a positive integer: invalid request"],
    [
      { minSelfDelegation: 5_000_001n },
      "validator's self delegation must be greater than their minimum self delegation",
    ],
    [
      { pubkey: validatorOf(chain, bob).consensusPubkey },
      "validator already exist for this pubkey; must use new validator pubkey",
    ],
    [{ value: { denom: "atom", amount: 9n } }, "invalid coin denomination: got atom, expected stake: invalid request"],
    [
      { description: Description.create({ moniker: "é".repeat(36) }) },
      "invalid moniker length; got: 72, max: 70: invalid request",
    ],
    [
      { pubkey: msg(Secp256k1Key, { key: olive.publicKey }) },
      "got: secp256k1, expected: [ed25519]: validator pubkey type is not supported",
    ],
  ];
  for (const [fields, text] of cases) {
    assert.equal(chain.refusal(olive, msg(MsgCreateValidator, { ...creation, ...fields })), text);
  }
  assert.equal(
    chain.refusal(alice, createValidator(alice, 1)),
    "validator already exist for this operator address; must use new validator operator address",
  );
});

test("a stronger validator takes the last seat, and the one that loses it unbonds", () => {
  const chain = stakingChain({ staking: { max_validators: 4 } });
  const { validatorUpdates } = chain.block({ txs: [chain.sign(olive, [createValidator(olive, 150_000_000)])] });
  assert.deepEqual(validatorUpdates, [change(olive, 150n), change(dave, 0n)]);
  assert.equal(chain.ctx.staking.lastTotalPower(), 1050n);
  assert.deepEqual(chain.query(Query.pool).pool, { notBondedTokens: 100_000_000n, bondedTokens: 1_050_000_000n });

  chain.block({ after: 21n * DAY - 1n });
  assert.equal(validatorOf(chain, dave).status, BondStatus.UNBONDING);
  chain.block({ after: 1n });
  assert.equal(validatorOf(chain, dave).status, BondStatus.UNBONDED);
});

test("equal powers are ranked by operator address, whatever the odd tokens", () => {
  const [low, high] = [alice, bob].sort((a, b) => (a.operator < b.operator ? -1 : 1));
  const chain = stakingChain({ validators: { [low.name]: 5_000_000, [high.name]: 5_999_999 } });
  const ranked = chain.ctx.staking.bondedValidators().map(({ operator }) => operator);
  assert.deepEqual(ranked, [low.operator, high.operator]);
});

test("the bonded list costs the same gas each time, and forgets a change that was undone", () => {
  const ctx = stakingChain().ctx;
  const gasOfList = () => {
    const before = ctx.gas.used;
    ctx.staking.bondedValidators();
    return ctx.gas.used - before;
  };
  assert.equal(gasOfList(), gasOfList());
  ctx.hypothetically(() => {
    ctx.staking.jail(bob.consensus);
    assert.equal(ctx.staking.bondedValidators().length, 3);
  });
  assert.equal(ctx.staking.bondedValidators().length, 4);
});

test("a validator found by its key costs the same gas each time, and is as the state has it", () => {
  const ctx = stakingChain().ctx;
  const lookUp = () => {
    const before = ctx.gas.used;
    const { jailed } = ctx.staking.validatorByConsensusAddress(bob.consensus);
    return { jailed, gas: ctx.gas.used - before };
  };
  const first = lookUp();
  assert.deepEqual(lookUp(), first);
  ctx.hypothetically(() => {
    ctx.staking.jail(bob.consensus);
    assert.equal(lookUp().jailed, true);
  });
  assert.deepEqual(lookUp(), { jailed: false, gas: first.gas });
});

test("an operator who takes out all its stake is jailed, and its validator is removed once unbonded", () => {
  const removed = [];
  const chain = stakingChain({ hooks: { afterValidatorRemoved: (_, address) => removed.push(address) } });
  chain.send(dave, undelegate(dave, dave, 100_000_000));
  assert.equal(validatorOf(chain, dave).jailed, true);
  chain.block({ after: 21n * DAY });
  assert.deepEqual([validatorOf(chain, dave), removed], [undefined, [dave.consensus]]);
});

test("commission changes once a day, by no more than the promised step", () => {
  const chain = stakingChain();
  const to = (rate) => edit({ commissionRate: dec(rate) });
  assert.equal(chain.refusal(alice, to("0.11")), "commission cannot be changed more than once in 24h");
  chain.block({ after: DAY });
  assert.equal(chain.refusal(alice, to("0.16")), "commission cannot be changed more than max change rate");
  assert.equal(
    eventLines(chain.send(alice, to("0.15")).events).at(-1),
    'edit_validator commission_rate=commission_rates:<rate:"150000000000000000" max_rate:"500000000000000000" max_change_rate:"50000000000000000" > update_time:<seconds:1736251215 >  min_self_delegation=1 msg_index=0',
  );
  assert.equal(validatorOf(chain, alice).description.moniker, "alice");
});

test("the minimum self-delegation only rises, and no higher than the validator's tokens", () => {
  const chain = stakingChain();
  assert.equal(chain.refusal(alice, edit({ minSelfDelegation: 1n })), "minimum self delegation cannot be decrease");
  assert.equal(
    chain.refusal(alice, edit({ minSelfDelegation: 400_000_001n })),
    "validator's self delegation must be greater than their minimum self delegation",
  );
  chain.send(alice, edit({ minSelfDelegation: 400_000_000n }));
  chain.send(alice, undelegate(alice, alice, 1));
  assert.equal(validatorOf(chain, alice).jailed, true);
});

test("fewer seats take effect at once, and the bond denom cannot change", () => {
  const ctx = stakingChain().ctx;
  const update = (params) =>
    ctx.router.run(
      msg(MsgUpdateParams, { authority: authorityOf(ctx), params: { ...ctx.staking.params(), ...params } }),
    );
  assert.throws(() => update({ maxValidators: 0 }), { message: "max validators must be positive: 0" });
  assert.throws(() => update({ bondDenom: "atom" }), {
    message: "the bond denom cannot change to atom: all stake is in stake: invalid request",
  });
  update({ maxValidators: 3 });
  assert.deepEqual(ctx.staking.updateValidatorSet(), [change(dave, 0n)]);
});

test("historical info keeps the last blocks, each with the set that it began with", () => {
  const chain = stakingChain({ staking: { historical_entries: 3 } });
  chain.blocks(2);
  chain.send(olive, delegate(olive, carol, 500_000_000));
  chain.block();
  const monikers = (height) =>
    chain.query(Query.historicalInfo, { height }).hist.valset.map(({ description }) => description.moniker);
  assert.deepEqual(monikers(4n), ["alice", "bob", "carol", "dave"]);
  assert.deepEqual(monikers(5n), ["carol", "alice", "bob", "dave"]);
  assert.equal(chain.query(Query.historicalInfo, { height: 5n }).hist.header.time, chain.time);
  assert.throws(() => monikers(2n), /historical info for height 2 not found/);
});

test("validators are listed by status, a page at a time", () => {
  const chain = stakingChain({ staking: { max_validators: 3 } });
  const list = (request) => chain.query(Query.validators, request);
  assert.deepEqual(
    list({ status: "BOND_STATUS_UNBONDED" }).validators.map(({ operatorAddress }) => operatorAddress),
    [dave.valoper],
  );
  const [, second] = [alice, bob, carol, dave].map(({ operator }) => operator).sort();
  assert.equal(Buffer.from(list({ pagination: { limit: 1n } }).pagination.nextKey).toString("hex"), `14${second}`);
  assert.throws(() => list({ status: "BOND_STATUS_UNSPECIFIED" }), /invalid validator status BOND_STATUS_UNSPECIFIED/);
});
