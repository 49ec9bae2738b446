// Proposals, and the messages that only governance may send.

import { MsgChangeRewardDenoms } from "#proto/ccv/provider-tx";
import * as authz from "#proto/cosmos/authz";
import * as bank from "#proto/cosmos/bank";
import { MsgCommunityPoolSpend, MsgFundCommunityPool } from "#proto/cosmos/distribution";
import * as gov from "#proto/cosmos/gov";
import * as legacy from "#proto/cosmos/gov-legacy";
import * as staking from "#proto/cosmos/staking";
import * as upgrade from "#proto/cosmos/upgrade";
import { ZERO_TIME } from "../../src/encoding/time.ts";
import { alice, bob, carol, msg, olive, stake } from "../support/chains/chain.ts";
import { enact, GOV, MIN_DEPOSIT, propose, vote } from "../support/chains/governance.ts";

const { YES, NO } = gov.VoteOption;

export function holdVotes(chain) {
  const half = [stake(MIN_DEPOSIT / 2n)];
  const cancel = (proposalId) => chain.send(olive, msg(gov.MsgCancelProposal, { proposalId, proposer: olive.address }));
  cancel(propose(chain, { initialDeposit: half }));

  const content = msg(legacy.TextProposal, { title: "Text", description: "Words" });
  chain.send(olive, msg(legacy.MsgSubmitProposal, { proposer: olive.address, initialDeposit: half, content }));
  const proposalId = 2n;
  for (const who of [bob, olive])
    chain.send(who, msg(gov.MsgDeposit, { proposalId, depositor: who.address, amount: half }));
  vote(chain, proposalId, YES, alice);
  const options = [YES, NO].map((option) => ({ option, weight: "0.5" }));
  chain.send(bob, msg(gov.MsgVoteWeighted, { proposalId, voter: bob.address, options }));
  chain.send(carol, msg(legacy.MsgVote, { proposalId, voter: carol.address, option: NO }));
  cancel(proposalId);
  chain.refusal(alice, msg(gov.MsgVote, { proposalId, voter: alice.address, option: YES }));
}

/**
 * Gives a way to send these kinds of message as governance. A passed proposal's are free, so where the daemon has
 * grants olive sends them under one, and pays.
 */
export function deputize(chain, ...messages) {
  if (!chain.hasGrants) return (message) => enact(chain, message);
  const grants = [...new Set(messages.map(({ typeUrl }) => typeUrl))].map((typeUrl) => {
    const authorization = msg(authz.GenericAuthorization, { msg: typeUrl });
    return msg(authz.MsgGrant, { granter: GOV, grantee: olive.address, grant: { authorization } });
  });
  enact(chain, ...grants);
  return (message) => chain.send(olive, msg(authz.MsgExec, { grantee: olive.address, msgs: [message] }));
}

export function decree(chain) {
  chain.send(olive, msg(MsgFundCommunityPool, { depositor: olive.address, amount: [stake(7)] }));
  const decrees = [
    msg(MsgCommunityPoolSpend, { authority: GOV, recipient: bob.address, amount: [stake(5)] }),
    msg(MsgChangeRewardDenoms, { authority: GOV, denomsToAdd: ["untrn"], denomsToRemove: ["uold"] }),
    msg(staking.MsgUpdateParams, { authority: GOV, params: chain.ctx.staking.params() }),
    msg(bank.MsgSetSendEnabled, {
      authority: GOV,
      sendEnabled: [
        { denom: "stake", enabled: true },
        { denom: "uold", enabled: false },
      ],
    }),
    msg(upgrade.MsgSoftwareUpgrade, { authority: GOV, plan: { name: "v2", height: 900n, info: "", time: ZERO_TIME } }),
    msg(upgrade.MsgCancelUpgrade, { authority: GOV }),
  ];
  decrees.forEach(deputize(chain, ...decrees));
  chain.send(olive, msg(bank.MsgSend, { fromAddress: olive.address, toAddress: bob.address, amount: [stake(1)] }));
}
