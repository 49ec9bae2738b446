import assert from "node:assert/strict";
import { test } from "node:test";
import { sha256 } from "../../src/crypto/hash.ts";
import { isClassic } from "../../src/devnet/genesis/classic.ts";
import { toUpperHex } from "../../src/encoding/bytes.ts";
import type { Json, JsonObject } from "../../src/encoding/json/value.ts";
import { STATE_PREFIX } from "../../src/store/state/cache.ts";
import { DEFAULT_CAST } from "../../src/trace/cast.ts";
import { playStep, playTrace } from "../../src/trace/play.ts";
import { Stage } from "../../src/trace/stage.ts";
import { readStep, readTrace, type Step } from "../../src/trace/trace.ts";
import { launch, START, step, VALIDATORS } from "../support/devnets/trace.ts";

/** How the last step ends. All before it must pass. */
async function ending(...steps: Json[]) {
  const results = await playTrace(readTrace(steps));
  const { failure, notes } = results.at(-1) ?? assert.fail();
  assert.equal(results.length, steps.length, JSON.stringify(failure));
  return { failure, notes };
}

const passes = async (...steps: Json[]) => assert.deepEqual(await ending(...steps), { failure: undefined, notes: [] });

async function errorOf(...steps: Json[]) {
  const { failure } = await ending(...steps);
  return failure && "error" in failure ? failure.error : assert.fail("it did not end in an error");
}

const powers = (chain: string, ValPowers: JsonObject) => ({ [chain]: { ValPowers } });
const delegate = (Chain: string, Amount: number, State?: Json) =>
  step("DelegateTokens", { Chain, From: "bob", To: "bob", Amount }, State);
const relay = (ChainB: string) => step("RelayPackets", { ChainA: "provi", ChainB, Port: "provider" });

test("a failure in a block is a note, unless the step says how it must end", async () => {
  const overdraft = (outcome: JsonObject) =>
    step("UnbondTokens", { Chain: "provi", Sender: "bob", UnbondFrom: "bob", Amount: 200_000_001, ...outcome });
  const reason = "failed to execute message; message index: 0: invalid shares amount: invalid request";
  const subject = "the transaction of bob";
  assert.deepEqual(await ending(START, overdraft({})), {
    failure: undefined,
    notes: [`${subject} failed in its block: ${reason}`],
  });
  await passes(START, overdraft({ ExpectError: true }), overdraft({ ExpectedError: "invalid shares" }));
  assert.equal(await errorOf(START, overdraft({ ExpectError: false })), `${subject} failed: ${reason}`);
  assert.equal(
    await errorOf(START, overdraft({ ExpectError: true, ExpectedError: "too poor" })),
    `${subject} was expected to fail with "too poor", and failed with: ${reason}`,
  );
});

test("a transaction that no block takes fails its step", async () => {
  const early = step("SendTokens", { Chain: "consu", From: "bob", To: "alice", Amount: 1 });
  assert.match(await errorOf(START, ...launch(), early), /^the transaction of bob failed: .*unsupported message types/);
});

test("a step says what an earlier one should have done", async () => {
  const [propose = {}] = launch();
  assert.equal(await errorOf(step("Advance")), "provi has not started");
  assert.equal(await errorOf(START, START), "provi runs already");
  assert.equal(await errorOf(START, propose, relay("consu")), "no step has started consu as a consumer");
  assert.equal(
    await errorOf(START, propose, step("StartConsumerChain", { ConsumerChain: "consu" })),
    "consumer 0 is registered, and only a launched one can start",
  );
});

test("downtime of a third of the power halts the chain, and fails the step", async () => {
  assert.match(
    await errorOf(START, ...launch(), step("DowntimeSlash", { Chain: "consu", Validator: "alice" })),
    /power/,
  );
});

test("every kind of state is compared", async () => {
  const RawProposal = { Deposit: 10_000_000, Chain: "consu", InitialHeight: { revision_height: 1 }, Status: "?" };
  const provi = {
    ValBalances: { bob: 1 },
    Proposals: { 1: { Type: "ConsumerAdditionProposal", RawProposal }, 2: { Type: "TextProposal" } },
    ProposedConsumerChains: ["consu"],
    ValPowers: { alice: 500, bob: 1 },
    StakedTokens: { bob: 1 },
    IBCTransferParams: { send_enabled: true },
    Rewards: { IsRewarded: { bob: false }, Denom: "stake" },
    ConsumerChains: {},
    RegisteredConsumerRewardDenoms: ["ibc/0"],
    ClientsFrozenHeights: { "07-tendermint-0": { revision_height: 1 } },
    HasToValidate: { bob: [] },
    InflationRateChange: -5,
  };
  const consu = {
    AssignedKeys: { bob: "?" },
    ProviderKeys: { bob: "?" },
    ConsumerCommissionRates: { bob: 0.5 },
    ConsumerPendingPacketQueueSize: 1,
  };
  const { failure } = await ending(START, ...launch(), step("Advance", {}, { provi, consu }));
  assert.deepEqual(
    failure && "differences" in failure && failure.differences.map(({ path, actual }) => `${path} ${actual}`),
    [
      "provi.ValBalances.bob 9800000000",
      'provi.Proposals.1.Status "PROPOSAL_STATUS_PASSED"',
      "provi.ProposedConsumerChains []",
      "provi.ValPowers.bob 200",
      "provi.StakedTokens.bob 200000000",
      "provi.IBCTransferParams.receive_enabled true",
      "provi.Rewards.IsRewarded.bob true",
      "provi.ConsumerChains.consu true",
      "provi.RegisteredConsumerRewardDenoms []",
      'provi.ClientsFrozenHeights.07-tendermint-0 "0-0"',
      'provi.HasToValidate.bob ["consu"]',
      "provi.InflationRateChange 1",
      'consu.AssignedKeys.bob ""',
      'consu.ProviderKeys.bob ""',
      'consu.ConsumerCommissionRates.bob "0.100000000000000000"',
      "consu.ConsumerPendingPacketQueueSize 0",
    ],
  );
});

test("packets move by themselves only between StartRelayer and StopRelayer", () =>
  passes(
    START,
    ...launch(),
    step("StartRelayer"),
    delegate("provi", 1_000_000),
    step("WaitTime", { WaitTime: "30d" }, powers("consu", { bob: 201 })),
    step("StopRelayer"),
    delegate("provi", 1_000_000),
    step("WaitTime", { WaitTime: "1h" }, powers("consu", { bob: 201 })),
    step("CarryPackets", { From: "consu", To: "provi" }, powers("consu", { bob: 201 })),
    step("CarryPackets", { From: "provi", To: "consu" }, powers("consu", { bob: 202 })),
  ));

test("a vote is waited for if it is nearly over, and not if it is long", async () => {
  const voting = (period: string, Status: string) => [
    step("StartChain", {
      Chain: "provi",
      Validators: VALIDATORS,
      GenesisChanges: `.app_state.gov.params.voting_period = "${period}"`,
    }),
    step("SubmitTextProposal", { Chain: "provi", From: "bob", Deposit: 10_000_000, Title: "T", Description: "D" }),
    step(
      "VoteGovProposal",
      { Chain: "provi", PropNumber: 1, From: ["alice"], Vote: ["yes"] },
      {
        provi: {
          Proposals: {
            1: { Type: "TextProposal", RawProposal: { Title: "T", Description: "D", Deposit: 10_000_000, Status } },
          },
        },
      },
    ),
  ];
  await passes(...voting("35s", "PROPOSAL_STATUS_PASSED"));
  await passes(...voting("3600s", "PROPOSAL_STATUS_VOTING_PERIOD"));
});

test("a double sign on a consumer is punished once it is reported", () =>
  passes(
    START,
    ...launch(),
    step("DoublesignSlash", { Chain: "consu", Validator: "bob" }, powers("provi", { bob: 200 })),
    step(
      "DetectConsumerEvidence",
      { Chain: "consu", Submitter: "carol" },
      { provi: { StakedTokens: { bob: 190_000_000 } } },
    ),
  ));

test("a fork is believed only with the power to make it", async () => {
  const fork = step("ForkConsumerChain", { ConsumerChain: "consu", Validator: "bob" });
  const report = step(
    "SubmitConsumerMisbehaviour",
    { FromChain: "consu", Submitter: "carol" },
    powers("provi", { alice: 500, bob: 0 }),
  );
  const refused = await ending(START, ...launch(), fork, report);
  assert.match(JSON.stringify(refused.failure), /validator set did not commit to header/);
  await passes(
    START,
    delegate("provi", 5_000_000_000),
    ...launch().with(1, step("VoteGovProposal", { Chain: "provi", PropNumber: 1, From: ["bob"], Vote: ["yes"] })),
    fork,
    report,
  );
});

test("a democracy has stakers of its own, and a second path can be opened to it", () =>
  passes(
    START,
    ...launch("democ"),
    delegate("provi", 1_000_000),
    relay("democ"),
    step("RegisterRepresentative", { Chain: "democ", Representatives: ["bob"], Stakes: [7_000_000] }),
    delegate("democ", 1, { democ: { StakedTokens: { bob: 7_000_001 }, ValPowers: { bob: 201 } } }),
    step("CreateIbcClients", { ChainA: "provi", ChainB: "democ" }),
    step("AddIbcChannel", {
      ChainA: "provi",
      ChainB: "democ",
      ConnectionA: 1,
      PortA: "transfer",
      PortB: "transfer",
      Order: "unordered",
      Version: "ics20-1",
    }),
    step(
      "TransferIbcToken",
      { Chain: "democ", From: "carol", DstAddr: "nobody", Amount: 5, Channel: 2 },
      { democ: { ValBalances: { carol: 9_999_999_995 } } },
    ),
    step(
      "RelayPackets",
      { ChainA: "democ", ChainB: "provi", Port: "transfer", Channel: 2 },
      { democ: { ValBalances: { carol: 10_000_000_000 } } },
    ),
  ));

test("a consumer's rewards reach the validators once governance accepts their denom", async () => {
  const Denom = `ibc/${toUpperHex(sha256("transfer/channel-1/stake"))}`;
  const rewarded = (bob: boolean) => ({ provi: { Rewards: { Denom, IsRewarded: { bob } } } });
  const link = { ConsumerChain: "democ", ProviderChain: "provi", Port: "transfer", Channel: 1 };
  const GenesisChanges = '.app_state.ccvconsumer.params.reward_denoms = ["stake"]';
  const channel = { ChainA: "democ", ChainB: "provi", Order: "unordered", PortA: "transfer", PortB: "transfer" };
  const noProbation = '.app_state.provider.params.number_of_epochs_to_start_receiving_rewards = "1"';
  const opening = [
    step("StartChain", { Chain: "provi", Validators: VALIDATORS, GenesisChanges: noProbation }),
    ...launch("democ").slice(0, 2),
    step("StartConsumerChain", { ConsumerChain: "democ", Validators: VALIDATORS, GenesisChanges }),
    step("AddIbcConnection", { ChainA: "democ", ChainB: "provi" }),
    step("AddIbcChannel", { ...channel, Order: "ordered", PortA: "consumer", PortB: "provider" }),
  ];
  const complete = (ChannelB: number) => step("TransferChannelComplete", { ...channel, ChannelA: 1, ChannelB });
  assert.equal(
    await errorOf(...opening, complete(7)),
    "no channel leads from transfer/channel-1 to transfer/channel-7",
  );
  await passes(
    ...opening,
    complete(1),
    delegate("provi", 1_000_000),
    relay("democ"),
    step("RelayRewardPacketsToProvider", link, rewarded(false)),
    step("SubmitChangeRewardDenomsProposal", { Chain: "provi", From: "bob", Deposit: 10_000_000, Denoms: [Denom] }),
    step("VoteGovProposal", { Chain: "provi", PropNumber: 2, From: ["alice"], Vote: ["yes"] }),
    step("RelayRewardPacketsToProvider", link, rewarded(true)),
  );
});

test("a trace can ask for a classic provider", async () => {
  const stage = new Stage(DEFAULT_CAST);
  const start = step("StartChain", { Chain: "provi", Validators: VALIDATORS, Classic: true });
  const carry = step("CarryPackets", { From: "provi", To: "consu" }, powers("consu", { bob: 201 }));
  for (const json of [start, ...launch(), delegate("provi", 1_000_000), carry]) {
    assert.deepEqual(await playStep(stage, readStep(json)), []);
  }
  assert.ok(isClassic(stage.network.provider));
  await stage.close();
});

test("the last step fails on a broken invariant", async () => {
  const damage: Step = {
    ...readStep(step("Advance")),
    async perform({ network: { provider } }) {
      const { database } = provider.engine.options;
      await provider.engine.amend(async () => database.set(`${STATE_PREFIX}bank/00ff`, Uint8Array.of(1)));
    },
  };
  const results = await playTrace({ name: "", cast: DEFAULT_CAST, steps: [readStep(START), damage] });
  assert.match(JSON.stringify(results.at(-1)?.failure), /broken.*Provider \(provi\), store/);
});
