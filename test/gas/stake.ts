// Validators, delegations and rewards.
import * as distribution from "#proto/cosmos/distribution";
import { MsgUnjail } from "#proto/cosmos/slashing";
import * as staking from "#proto/cosmos/staking";
import { Dec } from "../../src/encoding/dec.ts";
import { DAY } from "../../src/encoding/time.ts";
import { alice, bob, carol, createValidator, dave, msg, olive, stake } from "../support/chains/chain.ts";
import { assign, create, SPARE_KEYS } from "../support/chains/provider-chain.ts";
import { delegate, doubleSign, redelegate, undelegate } from "../support/chains/staking-chain.ts";

const reward = (chain, who, amount) => {
  const gift = { depositor: olive.address, validatorAddress: who.valoper, amount: [stake(amount)] };
  chain.send(olive, msg(distribution.MsgDepositValidatorRewardsPool, gift));
};

export function moveStake(chain) {
  for (const _ of ["first", "again"]) chain.send(olive, delegate(olive, alice, 9e6));
  chain.send(olive, undelegate(olive, alice, 1e6), undelegate(olive, alice, 1e6));
  const creationHeight = chain.height;
  chain.block({ txs: [bob, carol].map((who) => chain.sign(who, [undelegate(who, who, 1e6)])) });
  for (const amount of [5e5, 15e5]) {
    const fields = { delegatorAddress: olive.address, validatorAddress: alice.valoper, amount: stake(amount) };
    chain.send(olive, msg(staking.MsgCancelUnbondingDelegation, { ...fields, creationHeight }));
  }
  chain.send(olive, redelegate(olive, alice, bob, 1e6), redelegate(olive, alice, bob, 1e6));
  chain.refusal(olive, redelegate(olive, bob, carol, 1e6));
}

/** Olive's validator is too small to be bonded. It is jailed, comes back, and goes with its last delegation. */
export function runValidators(chain) {
  chain.send(olive, create());
  chain.send(alice, assign(alice, SPARE_KEYS[0]));
  chain.send(olive, createValidator(olive, 5));
  chain.send(bob, delegate(bob, olive, 5));
  reward(chain, olive, 1001);
  chain.send(olive, undelegate(olive, olive, 5));
  chain.send(olive, delegate(olive, olive, 5));
  chain.send(olive, msg(MsgUnjail, { validatorAddr: olive.valoper }));
  chain.send(olive, assign(olive, SPARE_KEYS[1]));
  chain.send(bob, redelegate(bob, olive, alice, 5));
  chain.send(olive, undelegate(olive, olive, 5));

  chain.block({ after: DAY });
  const edit = { validatorAddress: bob.valoper, description: staking.Description.create({ moniker: "Robert" }) };
  chain.send(bob, msg(staking.MsgEditValidator, edit));
  const terms = { commissionRate: Dec.fromString("0.12"), minSelfDelegation: 2n };
  chain.send(bob, msg(staking.MsgEditValidator, { ...edit, ...terms }));
}

export function earnRewards(chain) {
  const stakeOf = (who, validator) => ({ delegatorAddress: who.address, validatorAddress: validator.valoper });
  chain.send(olive, msg(distribution.MsgFundCommunityPool, { depositor: olive.address, amount: [stake(7)] }));
  chain.send(olive, delegate(olive, dave, 3e6));
  reward(chain, dave, 1e6 + 1);
  chain.send(dave, msg(distribution.MsgWithdrawValidatorCommission, { validatorAddress: dave.valoper }));
  chain.block({ misbehavior: [doubleSign(chain, dave)] });
  const redirection = { delegatorAddress: olive.address, withdrawAddress: carol.address };
  chain.send(olive, msg(distribution.MsgSetWithdrawAddress, redirection));
  for (const _ of ["some", "none"])
    chain.send(olive, msg(distribution.MsgWithdrawDelegatorReward, stakeOf(olive, dave)));
  chain.refusal(dave, msg(MsgUnjail, { validatorAddr: dave.valoper }));
}
