import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { VoteOption } from "#proto/cosmos/gov";
import { Query as Gov, MsgSubmitProposal, TextProposal } from "#proto/cosmos/gov-legacy";
import { Query as Params } from "#proto/cosmos/params";
import { DAY, ZERO_TIME } from "../../src/encoding/time.ts";
import { alice, msg, olive, stake, TestChain } from "../support/chains/chain.ts";
import { mirroredGaia, pay } from "../support/chains/gaia-chain.ts";
import { GOV, propose, vote } from "../support/chains/governance.ts";
import { mirror } from "../support/chains/mirror.ts";

test("gov's v1beta1 queries show proposals of one message, with their votes and deposits", (t) => {
  mirror(t, process.env.PD);
  const chain = new TestChain();
  const content = msg(TextProposal, { title: "Text", description: "Words" });
  chain.send(olive, msg(MsgSubmitProposal, { content, proposer: olive.address, initialDeposit: [stake(500_000)] }));
  const proposalId = propose(chain, { messages: [pay({ address: GOV })] });
  vote(chain, proposalId, VoteOption.NO, alice);

  const [text, payment] = chain.query(Gov.proposals).proposals;
  assert.deepEqual([text.content.typeUrl, text.votingEndTime], [TextProposal.typeUrl, ZERO_TIME]);
  assert.deepEqual([payment.content.typeUrl, payment.votingEndTime], [MsgSend.typeUrl, payment.submitTime + 2n * DAY]);
  assert.deepEqual(chain.query(Gov.proposal, { proposalId }).proposal, payment);
  assert.deepEqual(chain.query(Gov.tallyResult, { proposalId }).tally, {
    yes: 0n,
    abstain: 0n,
    no: 400_000_000n,
    noWithVeto: 0n,
  });
  const { vote: cast } = chain.query(Gov.vote, { proposalId, voter: alice.address });
  assert.deepEqual(
    cast.options.map(({ option, weight }) => `${option} ${weight}`),
    ["3 1.000000000000000000"],
  );
  assert.deepEqual(chain.query(Gov.votes, { proposalId }).votes, [cast]);
  const { deposit } = chain.query(Gov.deposit, { proposalId: 1n, depositor: olive.address });
  assert.deepEqual(
    [deposit.amount, chain.query(Gov.deposits, { proposalId: 1n }).deposits],
    [[stake(500_000)], [deposit]],
  );

  const part = (paramsType) => chain.query(Gov.params, { paramsType });
  assert.deepEqual(
    [part("voting").votingParams.votingPeriod, part("deposit").votingParams.votingPeriod],
    [2n * DAY, 0n],
  );
  assert.equal(String(part("tallying").tallyParams.quorum), "0.334000000000000000");
  assert.throws(() => part(""), / is not a valid parameter type/);

  propose(chain);
  assert.throws(() => chain.query(Gov.proposals), /amount of proposal messages not exactly one/);
});

test("a subspace of parameters is there for each module that had one, and is empty", (t) => {
  const chain = mirroredGaia(t);
  const ask = (subspace, key = "Key") => chain.query(Params.params, { subspace, key }).param;
  for (const subspace of ["staking", "icahost", "provider"])
    assert.deepEqual(ask(subspace), { subspace, key: "Key", value: "" });
  assert.throws(() => ask("crisis"), /crisis: unknown subspace/);
  assert.throws(() => ask("staking", ""), /code = InvalidArgument desc = invalid request/);
  assert.equal(
    new TestChain()
      .query(Params.subspaces)
      .subspaces.map(({ subspace }) => subspace)
      .join(" "),
    "auth bank crisis distribution gov ibc mint provider slashing staking transfer",
  );
});
