import assert from "node:assert/strict";
import { test } from "node:test";
import { RequestQuery } from "#proto/tendermint/abci";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { fromHex, toHex } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY, SECOND } from "../../../src/encoding/time.ts";
import { providerModule } from "../../../src/modules/provider/index.ts";
import { state } from "../../../src/modules/provider/state.ts";
import { alice, bob, carol, olive } from "../../support/chains/chain.ts";
import * as on from "../../support/chains/provider-chain.ts";

const { ProviderChain, SPARE_KEYS, assign, create, initialization, remove, shaping, update } = on;
const [first, second, third] = SPARE_KEYS;
const { genesis, invariants } = providerModule;

/** Consumer 0 runs, 1 is stopped, 2 waits for its spawn time and 3 is deleted. */
function midLife() {
  const chain = new ProviderChain();
  chain.launch([alice, bob], { powerShapingParameters: shaping({ denylist: [carol.valcons] }) });
  chain.launch([bob], { allowlistedRewardDenoms: { denoms: ["untrn"] } });
  chain.send(olive, create({ initializationParameters: initialization({ spawnTime: chain.time + 30n * DAY }) }));
  chain.send(bob, on.optIn(bob, { consumerId: "2" }));
  chain.launch([alice]).send(olive, remove({ consumerId: "3" }));
  chain.block({ after: on.UNBONDING });
  const downtime = { slashFraction: Dec.ONE, jailDuration: DAY, tombstone: false };
  chain.send(olive, remove({ consumerId: "1" }), update({ infractionParameters: { downtime } }));
  chain.send(alice, assign(alice, first), assign(alice, second), on.setRate(alice, Dec.ONE));
  return chain;
}

/** A chain from another's export. Both then have made one more block. */
function restarted(chain, appState = chain.export()) {
  chain.block();
  return new ProviderChain({ appState, initialHeight: chain.height, time: chain.time, genesis() {} });
}

test("a chain that starts from an export has the same provider store, byte for byte", () => {
  const chain = midLife();
  const copy = restarted(chain);
  const dump = ({ app }, prefix) =>
    toHex(app.query(RequestQuery.create({ path: "/store/provider/subspace", data: fromHex(prefix) })).value);
  assert.notEqual(dump(chain, state.addressesToPrune.prefix), "");
  for (const [name, { prefix }] of Object.entries(state)) assert.equal(dump(copy, prefix), dump(chain, prefix), name);
  copy.block({ after: on.UNBONDING + SECOND });
  assert.deepEqual(
    ["0", "1", "2"].map((id) => copy.phase(id)),
    ["LAUNCHED", "DELETED", "LAUNCHED"],
  );
  assert.deepEqual([copy.behind(first), copy.behind(second), copy.violations()], [undefined, "alice", []]);
});

test("the reference's export loads: its consumers are skipped each epoch, and their ids are not given out again", () => {
  const chain = new ProviderChain().launch();
  const { provider, ...others } = chain.export();
  const copy = restarted(chain, { ...others, provider: { ...provider, supplement: undefined } });
  assert.match(copy.logs[0], /^skipped the new validator set of consumer 0/);
  copy.send(olive, create());
  assert.deepEqual([copy.phase("0"), copy.phase("1")], ["LAUNCHED", "REGISTERED"]);
});

test("the default genesis has only the fields that the reference knows", () => {
  assert.deepEqual(Object.keys(genesis.defaults()), [
    ...["valset_update_id", "consumer_states", "valset_update_id_to_height", "params"],
    ...["validator_consumer_pubkeys", "validators_by_consumer_addr", "consumer_addrs_to_prune_v2"],
  ]);
});

test("a faulty genesis is refused with the reason", () => {
  const sound = midLife().export().provider;
  const validate = (changes) => () => genesis.validate({ ...sound, ...changes }, addressCodecs("cosmos"));
  validate({})();
  const faults = [
    [{ valset_update_id: "0" }, "valset update ID cannot be equal to zero"],
    [{ validator_consumer_pubkeys: [{ chain_id: "0", provider_addr: "AA==" }] }, "invalid consumer key: <nil>"],
    [
      { supplement: { ...sound.supplement, next_consumer_id: "3" } },
      "consumer 3: its id is not below next_consumer_id (3)",
    ],
  ];
  for (const [changes, text] of faults) assert.throws(validate(changes), { message: `${text}: invalid genesis state` });
});

test("each invariant holds in mid-life, and notices its own kind of damage", () => {
  const chain = midLife();
  assert.deepEqual(chain.violations(), []);
  const damages = {
    "the two key maps agree": (ctx) => state.validatorByConsumerAddress.delete(ctx, ["0", second.consensus]),
    "every replaced key is queued for pruning": (ctx) => state.addressesToPrune.clear(ctx),
    "no consumer key serves two validators": (ctx) =>
      state.validatorByConsumerAddress.set(ctx, ["0", bob.consensus], alice.consensus),
    "phases and time queues agree": (ctx) => state.launchQueue.clear(ctx),
    "a deleted consumer has left only its registration": (ctx) => state.optedIn.add(ctx, ["3", third.consensus]),
    "consensus has no more validators than it may": (ctx) =>
      state.params.set(ctx, { ...state.params.require(ctx), maxProviderConsensusValidators: 3n }),
  };
  for (const [name, rule] of Object.entries(invariants)) {
    const { ctx } = chain;
    damages[name](ctx);
    assert.equal([...rule(ctx)].length, 1, name);
  }
});
