import assert from "node:assert/strict";
import { test } from "node:test";
import {
  ChangeRewardDenomsProposal,
  ConsumerAdditionProposal,
  ConsumerRemovalProposal,
  EquivocationProposal,
} from "#proto/ccv/legacy-proposals";
import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { MsgSubmitProposal } from "#proto/cosmos/gov-legacy";
import { Query } from "#proto/icsd/classic";
import { DAY, ZERO_TIME } from "../../../src/encoding/time.ts";
import { alice, GENESIS_TIME, msg, olive, stake } from "../../support/chains/chain.ts";
import { ClassicChain, legacy, oneConsumer } from "../../support/chains/classic-chain.ts";
import { enact } from "../../support/chains/governance.ts";
import {
  assign,
  create,
  initialization,
  ProviderChain,
  remove,
  SPARE_KEYS,
} from "../../support/chains/provider-chain.ts";

const LATER = GENESIS_TIME + 6n * DAY;
const HASH = Uint8Array.of(1);
const ADDITION = { ...initialization({ spawnTime: LATER, genesisHash: HASH, binaryHash: HASH }), chainId: "pion-1" };

const submit = (type, fields) =>
  msg(MsgSubmitProposal, {
    content: msg(type, { title: "Title", description: "Text", ...fields }),
    initialDeposit: [stake(1e7)],
    proposer: olive.address,
  });
const pending = (chain, method) => chain.query(method).proposals.pending.map(({ chainId }) => chainId);

test("passed additions are listed by spawn time, take keys meanwhile, and then launch", () => {
  const chain = new ClassicChain();
  const sooner = { ...ADDITION, chainId: "quark-1", spawnTime: LATER - DAY };
  assert.equal(enact(chain, ...[ADDITION, sooner].map((fields) => legacy(ConsumerAdditionProposal, fields))), "");
  assert.deepEqual(pending(chain, Query.startProposals), ["quark-1", "pion-1"]);
  chain.send(alice, assign(alice, SPARE_KEYS[0]));
  chain.block({ after: LATER - chain.time });
  assert.deepEqual(chain.powers(), { spare1: 400n, bob: 300n, carol: 200n, dave: 100n });
  assert.deepEqual([pending(chain, Query.startProposals), chain.violations()], [[], []]);
});

test("submitting an addition changes nothing yet", () => {
  const chain = new ClassicChain();
  chain.send(olive, submit(ConsumerAdditionProposal, ADDITION));
  assert.deepEqual(chain.query(ProviderQuery.queryConsumerChains).chains, []);
});

test("a passed removal is listed until its stop time, and then removes the consumer", () => {
  const chain = oneConsumer();
  assert.equal(enact(chain, legacy(ConsumerRemovalProposal, { chainId: "pion-1", stopTime: LATER })), "");
  chain.block({ after: LATER - chain.time - 1n });
  assert.deepEqual([chain.phase(), pending(chain, Query.stopProposals)], ["LAUNCHED", ["pion-1"]]);
  chain.block({ after: 1n });
  assert.deepEqual([chain.phase(), pending(chain, Query.stopProposals), chain.violations()], ["DELETED", [], []]);
});

test("a proposal changes the reward denoms", () => {
  const chain = new ClassicChain();
  enact(chain, legacy(ChangeRewardDenomsProposal, { denomsToAdd: ["uatom", "untrn"] }));
  enact(chain, legacy(ChangeRewardDenomsProposal, { denomsToRemove: ["uatom"] }));
  assert.deepEqual(chain.query(ProviderQuery.queryRegisteredConsumerRewardDenoms).denoms, ["untrn"]);
});

test("a faulty addition is refused when it is submitted", () => {
  const chain = new ClassicChain();
  const faults = [
    [{ chainId: " " }, "consumer chain id must not be blank"],
    [{ initialHeight: { revisionNumber: 0n, revisionHeight: 0n } }, "initial height cannot be zero"],
    [{ genesisHash: new Uint8Array() }, "genesis hash cannot be empty"],
    [{ binaryHash: new Uint8Array() }, "binary hash cannot be empty"],
    [{ spawnTime: ZERO_TIME }, "spawn time cannot be zero"],
    [{ blocksPerDistributionTransmission: 0n }, "blocks per distribution transmission cannot be < 1"],
    [{ historicalEntries: 0n }, "historical entries cannot be < 1"],
    [{ ccvTimeoutPeriod: 0n }, "ccv timeout period cannot be zero"],
    [{ transferTimeoutPeriod: 0n }, "transfer timeout period cannot be zero"],
    [{ unbondingPeriod: 0n }, "unbonding period cannot be zero"],
    [
      { consumerRedistributionFraction: "2" },
      "consumer redistribution fraction is invalid: param cannot be greater than 1, got 2",
    ],
  ];
  for (const [fields, reason] of faults) {
    const refusal = chain.refusal(olive, submit(ConsumerAdditionProposal, { ...ADDITION, ...fields }));
    assert.equal(refusal, `${reason}: invalid consumer addition proposal`);
  }
});

test("a proposal that could not be carried out is refused when it is submitted", () => {
  const chain = oneConsumer();
  const faults = [
    [
      submit(ConsumerAdditionProposal, ADDITION),
      "cannot create client for existent consumer chain: pion-1: consumer chain already exists: invalid proposal content",
    ],
    [
      submit(ConsumerRemovalProposal, { chainId: "quark-1", stopTime: LATER }),
      "cannot stop non-existent consumer chain: quark-1: consumer chain not found: invalid proposal content",
    ],
    [
      submit(ConsumerRemovalProposal, { chainId: "pion-1", stopTime: ZERO_TIME }),
      "stop time cannot be zero: invalid consumer removal proposal",
    ],
    [submit(EquivocationProposal, {}), "invalid equivocation proposal: empty equivocations"],
    [
      submit(ChangeRewardDenomsProposal, { denomsToAdd: ["uatom"], denomsToRemove: ["uatom"] }),
      "denom(uatom) cannot be both added and removed: invalid change reward denoms message",
    ],
  ];
  for (const [message, text] of faults) assert.equal(chain.refusal(olive, message), text);
});

test("today's provider takes none of these proposals", () => {
  assert.equal(
    new ProviderChain().refusal(olive, submit(ConsumerAdditionProposal, ADDITION)),
    `expected /cosmos.gov.v1beta1.TextProposal, got ${ConsumerAdditionProposal.typeUrl}: invalid proposal content`,
  );
});

test("a chain id names the consumer that runs, or else the one that waits, or else the last", () => {
  const chain = oneConsumer();
  const named = () => chain.query(Query.consumerId, { chainId: "pion-1" }).consumerId;
  chain.send(olive, create());
  assert.equal(named(), "0");
  chain.send(olive, remove());
  assert.equal(named(), "1");
  chain.send(olive, create());
  assert.throws(named, /consumers 1, 2 all have the chain id pion-1/);
  chain.spawn("quark-1").send(olive, remove({ consumerId: "3" }));
  assert.equal(chain.query(Query.consumerId, { chainId: "quark-1" }).consumerId, "3");
  assert.throws(() => chain.query(Query.consumerId, { chainId: "x" }), /no consumer chain with this chain id: x/);
});
