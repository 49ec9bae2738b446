import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { Query as Distribution } from "#proto/cosmos/distribution";
import {
  MsgCancelProposal,
  MsgDeposit,
  MsgExecLegacyContent,
  MsgUpdateParams,
  MsgVote,
  MsgVoteWeighted,
  type Params,
  ProposalStatus,
  Query,
  VoteOption,
} from "#proto/cosmos/gov";
import * as legacy from "#proto/cosmos/gov-legacy";
import { PageRequest } from "#proto/cosmos/pagination";
import { MsgDelegate } from "#proto/cosmos/staking";
import { Dec } from "../../src/encoding/dec.ts";
import { DAY } from "../../src/encoding/time.ts";
import { defaultParams } from "../../src/modules/gov/params.ts";
import { alice, bob, carol, dave, eventLines, FUNDS, msg, olive, stake, TestChain } from "../support/chains/chain.ts";
import {
  enact,
  GOV,
  MIN_DEPOSIT,
  moduleAccount,
  proposalOf,
  propose,
  submission,
  vote,
  withoutInflation,
} from "../support/chains/governance.ts";

const { YES, NO, ABSTAIN, NO_WITH_VETO } = VoteOption;
const oliveLost = (chain: TestChain) => FUNDS - chain.ctx.bank.balance(olive.account, "stake");
const setParams = (params: Partial<Params>, authority = GOV) =>
  msg(MsgUpdateParams, { authority, params: { ...defaultParams(), ...params } });
const weighted = (proposalId: bigint, ...parts: [VoteOption, string][]) =>
  msg(MsgVoteWeighted, {
    proposalId,
    voter: alice.address,
    options: parts.map(([option, weight]) => ({ option, weight })),
  });

// Alice, Bob, Carol and Dave hold 40, 30, 20 and 10 per cent.
const endings = [
  [
    "a majority of a quorum passes",
    [
      [YES, alice],
      [NO, bob],
    ],
    ProposalStatus.PASSED,
    0n,
  ],
  ["a vote without a quorum fails", [[YES, bob]], ProposalStatus.REJECTED, 0n],
  [
    "abstentions make a quorum but are no part of the majority",
    [
      [ABSTAIN, alice],
      [YES, dave],
    ],
    ProposalStatus.PASSED,
    0n,
  ],
  ["a vote of nothing but abstentions fails", [[ABSTAIN, alice]], ProposalStatus.REJECTED, 0n],
  [
    "a tie fails",
    [
      [YES, alice],
      [NO, bob],
      [NO, dave],
    ],
    ProposalStatus.REJECTED,
    0n,
  ],
  [
    "a veto beats a majority and burns the deposit",
    [
      [YES, alice],
      [NO_WITH_VETO, bob],
    ],
    ProposalStatus.REJECTED,
    MIN_DEPOSIT,
  ],
  [
    "a later vote replaces an earlier one",
    [
      [NO, alice],
      [YES, alice],
    ],
    ProposalStatus.PASSED,
    0n,
  ],
] as const;

for (const [rule, votes, status, lost] of endings) {
  test(rule, () => {
    const chain = new TestChain();
    const proposalId = propose(chain);
    for (const [option, voter] of votes) vote(chain, proposalId, option, voter);
    chain.block({ after: 2n * DAY });
    assert.equal(proposalOf(chain, proposalId).status, status);
    assert.equal(oliveLost(chain), lost);
    assert.deepEqual(chain.query(Query.votes, { proposalId }).votes, []);
    assert.deepEqual(chain.violations(), []);
  });
}

test("a validator casts the stake of its silent delegators only, split by its weights", () => {
  const chain = new TestChain();
  for (const who of [olive, dave]) {
    chain.send(
      who,
      msg(MsgDelegate, { delegatorAddress: who.address, validatorAddress: alice.valoper, amount: stake(100_000_000) }),
    );
  }
  const proposalId = propose(chain);
  chain.send(alice, weighted(proposalId, [YES, "0.7"], [ABSTAIN, "0.3"]));
  vote(chain, proposalId, NO, olive);
  const tally = { yesCount: "350000000", abstainCount: "150000000", noCount: "100000000", noWithVetoCount: "0" };
  assert.deepEqual(chain.query(Query.tallyResult, { proposalId }).tally, tally);
  assert.equal(chain.query(Query.votes, { proposalId }).votes.length, 2);
});

test("the deposit that reaches the minimum opens the vote", () => {
  const chain = new TestChain();
  const proposalId = propose(chain, { initialDeposit: [stake(MIN_DEPOSIT - 100_000n)] });
  assert.equal(
    chain.refusal(bob, msg(MsgVote, { proposalId, voter: bob.address, option: YES })),
    "1: inactive proposal",
  );
  const deposit = (amount: number) => msg(MsgDeposit, { proposalId, depositor: bob.address, amount: [stake(amount)] });
  assert.equal(
    chain.refusal(bob, deposit(99_999)),
    "received 99999stake but need at least one of the following: 100000stake: minimum deposit is too small",
  );
  assert.deepEqual(eventLines(chain.send(bob, deposit(100_000)).events).slice(-2), [
    `proposal_deposit depositor=${bob.address} amount=100000stake proposal_id=1 msg_index=0`,
    "proposal_deposit voting_period_start=1 msg_index=0",
  ]);
  assert.equal(proposalOf(chain, proposalId).votingEndTime, chain.time + 2n * DAY);
});

test("a proposal that is never funded is dropped and refunded", () => {
  const chain = new TestChain();
  const proposalId = propose(chain, { initialDeposit: [stake(500_000)] });
  const events = eventLines(chain.block({ after: 2n * DAY }).events);
  assert.ok(events.includes("inactive_proposal proposal_id=1 proposal_result=proposal_dropped mode=EndBlock"));
  assert.throws(() => proposalOf(chain, proposalId), /proposal 1 doesn't exist/);
  assert.equal(oliveLost(chain), 0n);
});

test("an expedited proposal that falls short goes on as a regular one, and must be voted on again", () => {
  const chain = new TestChain();
  const proposalId = propose(chain, { expedited: true, initialDeposit: [stake(5n * MIN_DEPOSIT)] });
  const start = chain.time;
  vote(chain, proposalId, YES, alice);
  vote(chain, proposalId, NO, bob);
  chain.block({ after: DAY });
  const { status, expedited, votingEndTime } = proposalOf(chain, proposalId);
  assert.deepEqual([status, expedited, votingEndTime], [ProposalStatus.VOTING_PERIOD, false, start + 2n * DAY]);
  assert.equal(oliveLost(chain), 5n * MIN_DEPOSIT);
  assert.equal(chain.query(Query.tallyResult, { proposalId }).tally?.yesCount, "0");
  vote(chain, proposalId, YES, alice);
  chain.block({ after: DAY });
  assert.equal(proposalOf(chain, proposalId).status, ProposalStatus.PASSED);
});

test("a proposal's messages take effect together or not at all", () => {
  const chain = new TestChain();
  const overdraft = msg(MsgSend, { fromAddress: GOV, toAddress: bob.address, amount: [stake(1)] });
  assert.equal(
    enact(chain, setParams({ quorum: "0.2" }), overdraft),
    "spendable balance 0stake is smaller than 1stake: insufficient funds",
  );
  assert.deepEqual(chain.query(Query.params).params, defaultParams());
  assert.equal(enact(chain, setParams({ quorum: "0.2" })), "");
  assert.equal(chain.query(Query.params).params?.quorum, "0.2");
});

test("a proposal that spends another's deposit does not stop the chain", () => {
  const chain = new TestChain();
  const theft = propose(chain, {
    messages: [msg(MsgSend, { fromAddress: GOV, toAddress: bob.address, amount: [stake(1)] })],
  });
  const victim = propose(chain);
  vote(chain, theft, YES, alice);
  chain.block({ after: 2n * DAY });
  assert.equal(proposalOf(chain, victim).status, ProposalStatus.REJECTED);
  assert.deepEqual(chain.logs, [
    "skipped a refund for proposal 2: spendable balance 9999999stake is smaller than 10000000stake: insufficient funds",
  ]);
});

test("only the proposer may cancel, and pays half of the deposit for it", () => {
  const chain = new TestChain({ genesis: withoutInflation });
  enact(chain, setParams({ proposalCancelDest: moduleAccount("distribution") }));
  const proposalId = propose(chain);
  const cancel = (proposer: string) => msg(MsgCancelProposal, { proposalId, proposer });
  assert.equal(chain.refusal(bob, cancel(bob.address)), `invalid proposer ${bob.address}: invalid proposer`);
  chain.send(olive, cancel(olive.address));
  assert.equal(oliveLost(chain), MIN_DEPOSIT / 2n);
  assert.equal(chain.query(Distribution.communityPool).pool[0]?.amount.truncate(), MIN_DEPOSIT / 2n);
  assert.equal(
    chain.refusal(olive, cancel(olive.address)),
    "collections: not found: key '2' of type github.com/cosmos/gogoproto/cosmos.gov.v1.Proposal",
  );
  assert.deepEqual(chain.violations(), []);
});

test("a faulty proposal is refused with its cause", () => {
  const chain = new TestChain();
  const faults = [
    [{ title: "" }, "proposal title cannot be empty: invalid request"],
    [{ metadata: "" }, "either metadata or Msgs length must be non-nil: no messages proposed"],
    [
      { metadata: '{"Title":"Other"}' },
      "metadata title 'Other' must equal proposal title 'Title': invalid proposal content",
    ],
    [{ title: "é".repeat(128) }, "got metadata with length 256: metadata too long"],
    [{ summary: "x".repeat(10_201) }, "got summary with length 10201: summary too long"],
    [
      { initialDeposit: [{ denom: "uatom", amount: 1n }] },
      "deposited 1uatom, but gov accepts only the following denom(s): [stake]: invalid deposit denom",
    ],
    [
      { messages: [setParams({}, bob.address)] },
      `${bob.address}: expected gov account as only signer for proposal message`,
    ],
  ] as const;
  for (const [fields, error] of faults) assert.equal(chain.refusal(olive, submission(fields)), error);
});

test("a weighted vote names each option once, with weights that make one", () => {
  const chain = new TestChain();
  const id = propose(chain);
  const refusal = (...parts: [VoteOption, string][]) => chain.refusal(alice, weighted(id, ...parts));
  assert.equal(refusal([YES, "0.5"], [YES, "0.5"]), "duplicated vote option: invalid vote option");
  assert.equal(refusal([YES, "0.5"], [NO, "0.6"]), "total weight overflow 1.00: invalid vote option");
  assert.equal(refusal([YES, "0.5"]), "total weight lower than 1.00: invalid vote option");
  assert.equal(refusal([YES, "half"]), 'option:VOTE_OPTION_YES weight:"half" : invalid vote option');
});

test("params that could not decide a vote are refused", () => {
  const chain = new TestChain();
  const faults = [
    [{ expeditedMinDeposit: [stake(1)] }, "expedited minimum deposit must be greater than minimum deposit: 1stake"],
    [{ quorum: "1.1" }, "quorom too large: 1.1"],
    [
      { votingPeriod: DAY },
      "expedited voting period 24h0m0s must be strictly less that the regular voting period 24h0m0s",
    ],
    [{ proposalCancelDest: "nobody" }, "deposits destination address is invalid: nobody"],
  ] as const;
  for (const [params, error] of faults) assert.equal(enact(chain, setParams(params)), error);
});

test("the older messages propose a text, and deposit and vote on it", () => {
  const chain = new TestChain();
  const content = msg(legacy.TextProposal, { title: "Signal", description: "We agree." });
  chain.send(
    olive,
    msg(legacy.MsgSubmitProposal, { content, proposer: olive.address, initialDeposit: [stake(100_000)] }),
  );
  chain.send(bob, msg(legacy.MsgDeposit, { proposalId: 1n, depositor: bob.address, amount: [stake(MIN_DEPOSIT)] }));
  chain.send(bob, msg(legacy.MsgVote, { proposalId: 1n, voter: bob.address, option: YES }));
  chain.send(
    carol,
    msg(legacy.MsgVoteWeighted, { proposalId: 1n, voter: carol.address, options: [{ option: YES, weight: Dec.ONE }] }),
  );
  chain.block({ after: 2n * DAY });
  const { status, title, messages } = proposalOf(chain, 1n);
  assert.deepEqual(
    [status, title, messages[0]?.typeUrl],
    [ProposalStatus.PASSED, "Signal", MsgExecLegacyContent.typeUrl],
  );
});

test("proposals are found by status, voter and depositor", () => {
  const chain = new TestChain();
  propose(chain, { initialDeposit: [stake(100_000)] });
  vote(chain, propose(chain), YES, bob);
  const ids = (request: object) => chain.query(Query.proposals, request).proposals.map(({ id }) => id);
  assert.deepEqual(ids({ proposalStatus: ProposalStatus.DEPOSIT_PERIOD }), [1n]);
  assert.deepEqual(ids({ voter: bob.address }), [2n]);
  assert.deepEqual(ids({ depositor: olive.address }), [1n, 2n]);
  const paged = (page: Partial<PageRequest>) =>
    chain.query(Query.proposals, { voter: bob.address, pagination: PageRequest.create(page) });
  assert.deepEqual(
    paged({ offset: 1n }).proposals.map(({ id }) => id),
    [2n],
    "an offset counts proposals that do not match",
  );
  assert.equal(paged({ offset: 3n }).pagination?.total, 0n);
});

test("an open proposal survives an export", () => {
  const chain = new TestChain();
  vote(chain, propose(chain), YES, alice);
  const copy = new TestChain({ appState: chain.export(), initialHeight: chain.height + 1n, time: chain.time });
  assert.deepEqual(copy.export().gov, chain.export().gov);
  copy.block({ after: 2n * DAY });
  assert.equal(proposalOf(copy, 1n).status, ProposalStatus.PASSED);
  assert.equal(propose(copy), 2n);
});

test("a bonded validator outside the active set has no vote, and is no part of the quorum", () => {
  const chain = new TestChain({
    genesis(appState) {
      appState.provider.params.max_provider_consensus_validators = "2";
    },
  });
  const proposalId = propose(chain);
  vote(chain, proposalId, YES, bob);
  vote(chain, proposalId, NO, carol, dave);
  chain.block({ after: 2n * DAY });
  const { status, finalTallyResult } = proposalOf(chain, proposalId);
  assert.deepEqual([status, finalTallyResult?.noCount], [ProposalStatus.PASSED, "0"]);
});

test("an empty first deposit is too small wherever some part is asked, even one that rounds to zero", () => {
  const chain = new TestChain();
  assert.equal(enact(chain, setParams({ minInitialDepositRatio: "0.00000001", minDepositRatio: "0" })), "");
  const refusal = chain.refusal(olive, submission({ initialDeposit: [] }));
  assert.equal(refusal, "was (), need (0stake): minimum deposit is too small");
});
