import assert from "node:assert/strict";
import { test } from "node:test";
import { ConsumerPhase } from "#proto/ccv/provider";
import { Grant } from "#proto/cosmos/feegrant";
import { Deposit } from "#proto/cosmos/gov";
import { MsgUndelegate } from "#proto/cosmos/staking";
import { Plan } from "#proto/cosmos/upgrade";
import { moduleAddress, operatorOf } from "../../../src/crypto/address.ts";
import { memberCalled } from "../../../src/devnet/keys/members.ts";
import { toUtf8 } from "../../../src/encoding/bytes.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { state as bank } from "../../../src/modules/bank/state.ts";
import { maturing } from "../../../src/modules/consumer/maturity.ts";
import { state as distribution } from "../../../src/modules/distribution/state.ts";
import { state as feegrant } from "../../../src/modules/feegrant/state.ts";
import { state as gov } from "../../../src/modules/gov/state.ts";
import { state as poa } from "../../../src/modules/poa/state.ts";
import { state as classic } from "../../../src/modules/provider/classic/state.ts";
import { state as provider } from "../../../src/modules/provider/state.ts";
import { state as slashing } from "../../../src/modules/slashing/state.ts";
import { state as staking } from "../../../src/modules/staking/state.ts";
import { state as upgrade } from "../../../src/modules/upgrade/state.ts";
import { keysUnder } from "../../../src/store/database/backend.ts";
import { msg, stake } from "../../support/chains/chain.ts";
import {
  addressOf,
  openConsumerNetwork,
  openNetworkWith,
  operatorAddressOf,
  sendAs,
} from "../../support/devnets/network.ts";
import { blockWith, findingsAfter, soundRules } from "./damage.ts";

const [alice, bob, spare] = ["alice", "bob", "spare"].map((name) => memberCalled(name));
const [aliceSigner, aliceOperator] = [alice.consensusKey.address, operatorOf(alice.address)];
const change = (ctx, collection, key, edit) => collection.set(ctx, key, edit(collection.require(ctx, key)));
const changeItem = (ctx, item, fields) => item.set(ctx, { ...item.require(ctx), ...fields });
const pay = (ctx, module) => ctx.bank.send(alice.address, moduleAddress(module), [stake(1)]);

function assignTo(ctx, validator, { consensusKey }) {
  provider.consumerKey.set(ctx, ["0", validator], { ed25519: consensusKey.publicKey });
  provider.validatorByConsumerAddress.set(ctx, ["0", consensusKey.address], validator);
}

async function firstKey(database, prefix: string): Promise<string> {
  for await (const [key] of database.scan(keysUnder(prefix))) return key;
  assert.fail(`no key begins with ${prefix}`);
}

const remove = (prefix) => async (database) => database.delete(await firstKey(database, prefix));
const overwrite = (prefix, text) => async (database) => database.set(await firstKey(database, prefix), toUtf8(text));

/** Each row is a rule, what breaks it, and what it then finds. These go behind the store's back. */
const RECORD_DAMAGE = [
  ["every kept block is there", remove("engine/block/0000000000000000002"), /^block 2 is missing$/],
  ["every kept height can be read", remove("undo/"), /the undo record of block 2 is missing$/],
  ["the values give the recorded app hash", overwrite("state/crisis/", "x"), /^the values of crisis do not give its/],
  ["the key index lists exactly the values", remove("state/crisis/"), /^crisis\/01 is in the index, and has no value$/],
  ["the key index lists exactly the values", remove("state/#index/1"), /has a value, and is not in the index$/],
  ["the provable tree follows from its values", remove("state/#tree/"), /^node \w+ is missing$/],
  ["the provable tree follows from its values", overwrite("state/#tree/", "[]"), /is not what its values give$/],
  [
    "the provable tree follows from its values",
    (database) => database.set("state/#tree/00", toUtf8("[]")),
    /^node 00 stands for no values$/,
  ],
  [
    "the app is where the last block left it",
    (_, chain) => Object.assign(chain, { tip: { ...chain.tip, appHash: Uint8Array.of(1) } }),
    /^the app has the hash \w{64}, and block \d+ recorded 01$/,
  ],
];

const STAKED_DAMAGE = [
  [
    "no block has passed over a plan",
    (ctx) => upgrade.plan.set(ctx, Plan.create({ name: "v2", height: 1n })),
    /^the plan v2 was due at height 1$/,
  ],
  [
    "every grantee has an account",
    (ctx) =>
      feegrant.grants.set(ctx, [spare.address, alice.address], Grant.create({ grantee: "spare", granter: "alice" })),
    /^spare has an allowance from alice, and no account$/,
    "0",
  ],
  ["supply equals balances", (ctx) => change(ctx, bank.supply, "stake", (sum) => sum + 1n), /but accounts hold/],
  ["the account holds what the books say", (ctx) => pay(ctx, "distribution"), /does not match the module holdings/],
  [
    "every reward can be withdrawn",
    (ctx) =>
      change(ctx, distribution.earnings, aliceOperator, (earnings) => ({
        ...earnings,
        commission: [{ denom: "gold", amount: Dec.fromInteger(5) }],
      })),
    /owes 5\.0+gold/,
  ],
  [
    "every period counts its references",
    (ctx) => distribution.startingInfos.delete(ctx, [aliceOperator, alice.address]),
    /count 3 references but have 2$/,
  ],
  ["pools hold what is staked", (ctx) => pay(ctx, "bonded_tokens_pool"), /holds 401000001 tokens/],
  [
    "delegations add up to each validator's shares",
    (ctx) => change(ctx, staking.validators, aliceOperator, (record) => ({ ...record, delegatorShares: Dec.ONE })),
    /has 1\.0+ shares, and its delegators hold 101000000\.0+$/,
  ],
  [
    "the ranking and the bonded set follow the validators",
    (ctx) => staking.lastPowers.delete(ctx, aliceOperator),
    /is bonded without power$/,
  ],
  [
    "missed blocks match their counters",
    (ctx) => slashing.missedBlocks.add(ctx, [aliceSigner, 3n]),
    /counts 0 missed blocks, and its window has 1$/,
  ],
  [
    "the account holds every deposit",
    (ctx) => gov.deposits.set(ctx, [1n, alice.address], Deposit.create({ amount: [stake(7)] })),
    /^the deposits come to 7stake, but the account holds nothing$/,
  ],
  [
    "the queues hold the open proposals",
    (ctx) => gov.votingQueue.add(ctx, [ctx.block.time + DAY, 1n]),
    /^the queues hold 1 proposals, but only 0 are open$/,
  ],
  [
    "the two key maps agree",
    (ctx) => provider.consumerKey.set(ctx, ["0", aliceSigner], { ed25519: spare.consensusKey.publicKey }),
    /^on consumer 0, the key of \w+ does not lead back to it$/,
  ],
  [
    "every replaced key is queued for pruning",
    (ctx) => provider.validatorByConsumerAddress.set(ctx, ["0", spare.consensusKey.address], aliceSigner),
    /is replaced and not queued for pruning$/,
  ],
  [
    "no consumer key serves two validators",
    (ctx) => assignTo(ctx, aliceSigner, bob),
    /is one validator's assigned key and another's provider key$/,
  ],
  [
    "phases and time queues agree",
    (ctx) => provider.phase.set(ctx, "0", ConsumerPhase.STOPPED),
    /^consumer 0 is in CONSUMER_PHASE_STOPPED, but the removal queue disagrees$/,
  ],
  [
    "a deleted consumer has left only its registration",
    (ctx) => provider.phase.set(ctx, "0", ConsumerPhase.DELETED),
    /^consumer 0 is deleted, and has left genesis, .*optedIn, consumerSet, its link$/,
  ],
  [
    "consensus has no more validators than it may",
    (ctx) => changeItem(ctx, provider.params, { maxProviderConsensusValidators: 3n }),
    /^consensus has 4 validators, and may have 3$/,
  ],
];

const CLASSIC_DAMAGE = [
  [
    "every bonded validator secures every consumer",
    (ctx) => provider.consumerSet.delete(ctx, ["0", aliceSigner]),
    /has 100 of power, and 0 on consumer 0$/,
  ],
  [
    "staking counts each hold",
    (ctx) => classic.holds.add(ctx, ["0", 999n, 1n]),
    /^unbonding 1 waits for 2 consumers, and staking counts 1$/,
  ],
  ["every hold can end", (ctx) => classic.holds.add(ctx, ["0", 999n, 5n]), /which consumer 0 is not going to answer$/],
  [
    "the throttle queues agree",
    (ctx) => classic.globalQueue.add(ctx, [ctx.block.time, 4n, "0"]),
    /^request 4 of consumer 0 is only in the global queue$/,
  ],
  [
    "nothing waits for a consumer that does not run",
    (ctx) => classic.initDeadline.set(ctx, "7", ctx.block.time),
    /^consumer 7 does not run, and has an init deadline$/,
  ],
  [
    "every change is reported when it matures",
    (ctx) => maturing.add(ctx, [ctx.block.time, 9n]),
    /^change 9 matured at \S+, and was not reported$/,
    "0",
  ],
];

const POA_DAMAGE = [
  [
    "the pool is neither empty nor over its limit",
    (ctx) => changeItem(ctx, poa.params, { maxValidators: 3 }),
    /^the pool has 4 validators, and may have 3$/,
  ],
  [
    "power goes to the active validators that are not jailed",
    (ctx) => change(ctx, poa.validators, aliceOperator, (record) => ({ ...record, jailed: true })),
    /should have no power$/,
  ],
  [
    "a key leads to its one holder",
    (ctx) => poa.validatorBySigner.set(ctx, aliceSigner, operatorOf(bob.address)),
    /does not lead back to it$/,
  ],
  [
    "every former validator is queued to be forgotten",
    (ctx) => poa.forgetQueue.add(ctx, [ctx.block.time + DAY, operatorOf(spare.address)]),
    /is queued, and has no record$/,
  ],
  [
    "history follows the set",
    (ctx) => change(ctx, poa.validators, aliceOperator, (record) => ({ ...record, signing: false })),
    /^the next block's entry would not have the validators with power$/,
  ],
];

async function classicNetwork() {
  const net = await openNetworkWith({ classic: true });
  await net.devnet.startConsumer({ id: await net.launch() });
  const leaving = { delegatorAddress: addressOf("bob"), validatorAddress: operatorAddressOf("bob"), amount: stake(1) };
  await sendAs(net.provider, "bob", msg(MsgUndelegate, leaving));
  return net;
}

const networks = {
  staked: await openConsumerNetwork(),
  classic: await classicNetwork(),
  poa: await openNetworkWith({ poa: true }),
};

for (const [rule, damage, finding] of RECORD_DAMAGE) {
  test(`a damaged record breaks the rule that ${rule}`, async () => {
    const { engine } = networks.staked.provider;
    const harm = () => engine.amend(async (chain) => damage(engine.options.database, chain));
    assert.match((await findingsAfter(networks.staked, harm))[rule]?.[0] ?? "nothing", finding);
  });
}

for (const [name, rows] of Object.entries({ staked: STAKED_DAMAGE, classic: CLASSIC_DAMAGE, poa: POA_DAMAGE })) {
  for (const [rule, damage, finding, consumer] of rows) {
    test(`a wrong write breaks the rule that ${rule}`, async () => {
      const net = networks[name];
      const chain = consumer ? await net.chainOf(consumer) : net.provider;
      const findings = await findingsAfter(net, () => blockWith(chain, damage));
      assert.match(findings[rule]?.[0] ?? "nothing", finding);
    });
  }
}

test("every rule holds on a sound network, and is seen to fail above", async () => {
  const checked = await Promise.all(Object.values(networks).map(soundRules));
  const damaged = [RECORD_DAMAGE, STAKED_DAMAGE, CLASSIC_DAMAGE, POA_DAMAGE].flat().map(([rule]) => rule);
  assert.deepEqual(new Set(checked.flat()), new Set(damaged));
});
