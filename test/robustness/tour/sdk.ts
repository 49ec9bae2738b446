// The messages that people send to the SDK's modules.
import * as authz from "#proto/cosmos/authz";
import * as bank from "#proto/cosmos/bank";
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import * as distribution from "#proto/cosmos/distribution";
import * as feegrant from "#proto/cosmos/feegrant";
import * as gov from "#proto/cosmos/gov";
import * as legacyGov from "#proto/cosmos/gov-legacy";
import { MsgUnjail } from "#proto/cosmos/slashing";
import * as staking from "#proto/cosmos/staking";
import * as vesting from "#proto/cosmos/vesting";
import { memberCalled } from "../../../src/devnet/keys/members.ts";
import { Dec } from "../../../src/encoding/dec.ts";
import { DAY, HOUR, SECOND } from "../../../src/encoding/time.ts";
import { msg, stake } from "../../support/chains/chain.ts";

async function tourAccounts({ engine, account, send }) {
  const [fromAddress, amount] = [account("operator"), [stake(50_000_000)]];
  const now = engine.nextBlockTime / SECOND;
  const to = (name: string) => ({ fromAddress, toAddress: account(name), amount });
  await send("operator", bank.MsgSend, to("erin"));
  await send("operator", bank.MsgMultiSend, {
    inputs: [{ address: fromAddress, coins: [stake(3)] }],
    outputs: ["erin", "bob"].map((name, index) => ({ address: account(name), coins: [stake(index + 1)] })),
  });
  await send("operator", vesting.MsgCreateVestingAccount, { ...to("frank"), endTime: now + 60n });
  await send("operator", vesting.MsgCreatePermanentLockedAccount, to("grace"));
  const vestingPeriods = [1n, 600n].map((length) => ({ length, amount }));
  await send("operator", vesting.MsgCreatePeriodicVestingAccount, { ...to("heidi"), startTime: now, vestingPeriods });
  for (const name of ["frank", "heidi"]) {
    await send(name, bank.MsgSend, { fromAddress: account(name), toAddress: fromAddress, amount: [stake(1)] });
  }

  const [pair, msgTypeUrl] = [{ granter: fromAddress, grantee: account("erin") }, bank.MsgSend.typeUrl];
  const authorization = msg(authz.GenericAuthorization, { msg: msgTypeUrl });
  await send("operator", authz.MsgGrant, { ...pair, grant: { authorization, expiration: now * SECOND + DAY } });
  await send("erin", authz.MsgExec, { grantee: pair.grantee, msgs: [msg(bank.MsgSend, to("erin"))] });
  await send("operator", authz.MsgRevoke, { ...pair, msgTypeUrl });
}

async function tourFeeGrants({ engine, account, send }) {
  const pair = { granter: account("operator"), grantee: account("ivan") };
  const basic = { spendLimit: [stake(9_000_000)], expiration: engine.nextBlockTime + DAY };
  const periodic = msg(feegrant.PeriodicAllowance, { basic, period: HOUR, periodSpendLimit: [stake(3_000_000)] });
  const allowedMessages = [bank.MsgSend.typeUrl];
  const allowance = msg(feegrant.AllowedMsgAllowance, { allowance: periodic, allowedMessages });
  await send("operator", feegrant.MsgGrantAllowance, { ...pair, allowance });
  await send("operator", feegrant.MsgRevokeAllowance, pair);
  await send("operator", feegrant.MsgPruneAllowances, { pruner: pair.granter });
}

/** Erin and Frank become validators. She is jailed for holding too little of her own, and comes back. */
async function tourStaking({ isProvider, account, operator, send }) {
  const [rate, maxRate, maxChangeRate] = ["0.1", "0.5", "0.05"].map(Dec.fromString);
  const [validatorAddress, description] = [operator("erin"), staking.Description.create({ moniker: "erin" })];
  for (const name of ["erin", "frank"]) {
    await send(name, staking.MsgCreateValidator, {
      ...{ validatorAddress: operator(name), description, commission: { rate, maxRate, maxChangeRate } },
      ...{ pubkey: msg(PubKey, { key: memberCalled(name).consensusKey.publicKey }) },
      ...{ value: stake(3_000_000), minSelfDelegation: 1n },
    });
  }
  await send("erin", staking.MsgEditValidator, { validatorAddress, description, minSelfDelegation: 2_000_000n });
  const by = (name: string) => ({ delegatorAddress: account(name), validatorAddress, amount: stake(2_000_000) });
  for (const name of ["operator", "grace", "heidi"]) await send(name, staking.MsgDelegate, by(name));
  const route = { validatorSrcAddress: validatorAddress, validatorDstAddress: operator("frank") };
  await send("heidi", staking.MsgBeginRedelegate, { ...by("heidi"), ...route });
  const { height } = await send("grace", staking.MsgUndelegate, by("grace"));
  await send("grace", staking.MsgCancelUnbondingDelegation, { ...by("grace"), creationHeight: height });
  await send("erin", staking.MsgUndelegate, by("erin"));
  await send("erin", staking.MsgDelegate, by("erin"));
  // A consumer refuses every message of the slashing module.
  if (isProvider) await send("erin", MsgUnjail, { validatorAddr: validatorAddress });
}

async function tourDistribution({ account, operator, send }, isStaked: boolean) {
  const name = isStaked ? "erin" : "alice";
  const [delegatorAddress, validatorAddress] = [account(name), operator(name)];
  const gift = { depositor: account("operator"), amount: [stake(1_000_000)] };
  await send("operator", distribution.MsgFundCommunityPool, gift);
  await send("operator", distribution.MsgDepositValidatorRewardsPool, { ...gift, validatorAddress });
  await send(name, distribution.MsgSetWithdrawAddress, { delegatorAddress, withdrawAddress: account("grace") });
  await send(name, distribution.MsgWithdrawDelegatorReward, { delegatorAddress, validatorAddress });
  if (isStaked) await send(name, distribution.MsgWithdrawValidatorCommission, { validatorAddress });
}

/** Proposal 1 is left to pass, and proposal 2 is withdrawn. */
async function tourGovernance({ account, authority, send }) {
  const [proposer, half] = [account("operator"), [stake(5_000_000)]];
  const opening = { proposer, initialDeposit: half };
  const spend = msg(distribution.MsgCommunityPoolSpend, { authority, recipient: proposer, amount: [stake(5)] });
  await send("operator", gov.MsgSubmitProposal, { ...opening, title: "Spend", summary: "Five", messages: [spend] });
  const content = msg(legacyGov.TextProposal, { title: "Text", description: "Words" });
  await send("operator", legacyGov.MsgSubmitProposal, { ...opening, content });
  await send("operator", gov.MsgDeposit, { proposalId: 1n, depositor: proposer, amount: half });
  await send("operator", legacyGov.MsgDeposit, { proposalId: 2n, depositor: proposer, amount: half });

  const { YES, ABSTAIN } = gov.VoteOption;
  const vote = (name: string, type, choice) => send(name, type, { proposalId: 1n, voter: account(name), ...choice });
  const split = (weight) => ({ options: [YES, ABSTAIN].map((option) => ({ option, weight })) });
  for (const name of ["alice", "erin"]) await vote(name, gov.MsgVote, { option: YES });
  await vote("bob", legacyGov.MsgVote, { option: YES });
  await vote("carol", gov.MsgVoteWeighted, split("0.5"));
  await vote("dave", legacyGov.MsgVoteWeighted, split(Dec.fromString("0.5")));
  await send("operator", gov.MsgCancelProposal, { proposalId: 2n, proposer });
}

export async function tourSdk(chain) {
  await tourAccounts(chain);
  if (chain.takes(feegrant.MsgGrantAllowance)) await tourFeeGrants(chain);
  const isStaked = chain.takes(staking.MsgDelegate);
  if (isStaked) await tourStaking(chain);
  if (chain.takes(distribution.MsgFundCommunityPool)) await tourDistribution(chain, isStaked);
  if (chain.takes(gov.MsgVote)) await tourGovernance(chain);
}
