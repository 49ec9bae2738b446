// What must hold after every step: the protocol's invariants, which are read off the chains and so would also catch a
// mistake that the model shares, and last, agreement with the model.
import assert from "node:assert/strict";
import { topOf } from "./consumer-model.ts";
import type { ProviderModel } from "./provider-model.ts";
import { CONSUMER_UNBONDING, KEYS, type Powers, VALIDATORS, VSC_TIMEOUT } from "./terms.ts";
import type { ProviderState, Witness } from "./witness.ts";

/** The provider after one of its blocks. */
export interface Moment {
  readonly powers: Powers;
  /** By consumer, and then by key: who would sign with it. */
  readonly signers: Record<string, Record<string, string>>;
}

export interface Scene {
  readonly model: ProviderModel;
  readonly witness: Witness;
  readonly real: ProviderState;
  /** By height. */
  readonly moments: ReadonlyMap<number, Moment>;
  /** The consumers that have a chain. */
  readonly started: readonly string[];
  /** The one to which this step carried all that had been sent, and how much that was. */
  readonly served?: { readonly consumer: string; readonly changes: number };
}

const changesOf = (list) => list.map(({ id, updates }) => ({ id, updates }));

function expectedState({ meter, tokens, jailed, unbondings, consumers }: ProviderModel, created: readonly string[]) {
  const leaving = (name) => unbondings.filter(({ validator }) => validator === name).map(({ tokens }) => tokens);
  const validatorOf = (name) => ({ tokens: tokens[name], jailed: jailed.has(name), leaving: leaving(name) });
  const consumerOf = (consumer) => ({
    phase: consumer.phase,
    topN: consumer.topN,
    optedIn: [...consumer.optedIn].sort(),
    assigned: Object.fromEntries(consumer.assigned),
    holders: Object.fromEntries(KEYS.map((key) => [key, consumer.holderOf(key)]).filter(([, holder]) => holder)),
    members: consumer.members,
  });
  return {
    meter,
    validators: Object.fromEntries(VALIDATORS.map((name) => [name, validatorOf(name)])),
    consumers: Object.fromEntries(created.map((name) => [name, consumerOf(consumers[name])])),
  };
}

function chainsFollowModel({ model, witness, real, started }: Scene): void {
  assert.deepEqual(real, expectedState(model, Object.keys(real.consumers)));
  assert.deepEqual(witness.latestSet("provi"), model.powers);
  for (const name of started) {
    const [{ sent, received }, consumer] = [witness.traffic[name], model.consumers[name]];
    assert.deepEqual({ [name]: changesOf(sent) }, { [name]: consumer.sent });
    assert.deepEqual({ [name]: witness.latestSet(name) }, { [name]: consumer.setAfter(received.length) });
  }
}

function setsHaveExisted({ model, witness, moments, started }: Scene): void {
  for (const name of started) {
    for (const set of witness.traffic[name].newSets.splice(0)) {
      const hadIt = ({ powers, signers }: Moment) =>
        Object.entries(set).every(([key, power]) => powers[signers[name][key]] === power) &&
        (model.protocol !== "classic" || Object.keys(set).length === Object.keys(powers).length);
      assert.ok([...moments.values()].some(hadIt), `${name} has the set ${JSON.stringify(set)}`);
    }
  }
}

/** Ids are the provider's own count, so rising ids on every consumer are one order on all of them. */
function updatesArriveInOrder({ witness, started, served }: Scene): void {
  for (const name of started) {
    const { sent, received } = witness.traffic[name];
    assert.deepEqual(changesOf(received), changesOf(sent.slice(0, received.length)));
    const early = received.find(({ id }, index) => index > 0 && id <= received[index - 1].id);
    assert.equal(early, undefined, `${name} got change ${early?.id} out of order`);
    if (name === served?.consumer) assert.ok(received.length >= served.changes, `${name} was left without a change`);
  }
}

function updatesAreOwed({ model, real, moments, witness }: Scene): void {
  for (const name of model.launched()) {
    const { shaped, isConnected, unsent, firstSet } = model.consumers[name];
    const { powers } = moments.get(shaped.height);
    const { members } = real.consumers[name];
    for (const [member, power] of Object.entries(members)) assert.equal(power, powers[member], `${member} on ${name}`);
    if (!isConnected || unsent.length > 0) continue;
    const told = Object.assign({}, firstSet, ...witness.traffic[name].sent.map(({ updates }) => updates));
    const ranked = (set: Powers) => Object.values(set).filter(Boolean).sort();
    assert.deepEqual(ranked(told), ranked(members), `${name} has not been sent the powers of its set`);
  }
}

function keysAreExclusive({ real }: Scene): void {
  for (const [name, { assigned }] of Object.entries(real.consumers)) {
    const keys = VALIDATORS.map((validator) => assigned[validator] ?? validator);
    assert.equal(new Set(keys).size, keys.length, `two validators share a key on ${name}`);
    for (const [validator, key] of Object.entries(assigned)) {
      assert.ok(key === validator || !VALIDATORS.includes(key), `${validator} has the provider key of ${key}`);
    }
  }
}

function topNAreIn({ model, real, moments }: Scene): void {
  for (const name of model.launched()) {
    const { height, topN } = model.consumers[name].shaped;
    for (const validator of topOf(moments.get(height).powers, topN)) {
      assert.ok(validator in real.consumers[name].members, `${validator} is in the Top ${topN}, and not on ${name}`);
    }
  }
}

function changesMatureOnTime({ witness, started }: Scene): void {
  for (const name of started) {
    const { received, matured, times } = witness.traffic[name];
    const due = received.map(({ id, time }) => ({ id, time: times.find((at) => at >= time + CONSUMER_UNBONDING) }));
    assert.deepEqual({ [name]: matured }, { [name]: due.filter(({ time }) => time !== undefined) });
  }
}

function changesAreAnswered({ model, real, witness, started }: Scene): void {
  for (const name of started.filter((name) => real.consumers[name].phase === "launched")) {
    const { sent, answered } = witness.traffic[name];
    const overdue = sent.find(({ id, time }) => !answered.includes(id) && model.time > time + VSC_TIMEOUT);
    assert.equal(overdue, undefined, `${name} still runs, and has not answered change ${overdue?.id}`);
  }
}

const always = {
  "every consumer's set once existed on the provider": setsHaveExisted,
  "every consumer is sent the provider's powers": updatesAreOwed,
  "every update reaches its consumer, in the provider's order": updatesArriveInOrder,
  "no key serves two validators": keysAreExclusive,
};

const agreement = { "the chains are where the model says": chainsFollowModel };

export const properties = {
  partial: { ...always, "the Top N are in": topNAreIn, ...agreement },
  classic: {
    ...always,
    "a change matures in the first block after its unbonding period": changesMatureOnTime,
    "a running consumer answers every change in time": changesAreAnswered,
    ...agreement,
  },
};
