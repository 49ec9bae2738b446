// A chain with stake and penalties alone, so that no reward or inflation moves a balance.
import { MsgBeginRedelegate, MsgDelegate, MsgUndelegate } from "#proto/cosmos/staking";
import { MisbehaviorType } from "#proto/tendermint/abci";
import { bind } from "../../../src/app/bind.ts";
import { AppContext } from "../../../src/app/context.ts";
import { providerChain } from "../../../src/app/provider.ts";
import { fromHex } from "../../../src/encoding/bytes.ts";
import { authModule } from "../../../src/modules/auth/index.ts";
import { bankModule } from "../../../src/modules/bank/index.ts";
import { evidenceModule } from "../../../src/modules/evidence/index.ts";
import { genutilModule } from "../../../src/modules/genutil/index.ts";
import { slashingHooks, slashingKeeper, slashingModule } from "../../../src/modules/slashing/index.ts";
import { stakingKeeper, standaloneStakingModule } from "../../../src/modules/staking/index.ts";
import { msg, stake, TestChain } from "./chain.ts";

/** `staking` and `slashing` replace parameters, in their JSON form. `hooks` take the context first. */
export function stakingChain({ staking = {}, slashing = {}, hooks = {}, endBlock = () => {}, ...options } = {}) {
  class Context extends AppContext {
    staking = bind(this, stakingKeeper);
    signers = this.staking;
    slashing = bind(this, slashingKeeper);
    stakingHooks = [bind(this, slashingHooks), bind(this, hooks)];
  }
  const own = [standaloneStakingModule, slashingModule, evidenceModule];
  const modules = [authModule, bankModule, ...own, genutilModule(stakingKeeper.updateValidatorSet)];
  const endOrder = [...own, { name: "test", endBlock }];
  function genesis(appState) {
    Object.assign(appState.staking.params, staking);
    Object.assign(appState.slashing.params, slashing);
  }
  return new TestChain({
    blueprint: { ...providerChain, Context, modules, beginOrder: own, endOrder },
    genesis,
    ...options,
  });
}

const between = (who, validator, amount) => ({
  delegatorAddress: who.address,
  validatorAddress: validator.valoper,
  amount: stake(amount),
});

export const delegate = (who, validator, amount) => msg(MsgDelegate, between(who, validator, amount));
export const undelegate = (who, validator, amount) => msg(MsgUndelegate, between(who, validator, amount));

export const redelegate = (who, from, to, amount) =>
  msg(MsgBeginRedelegate, {
    delegatorAddress: who.address,
    validatorSrcAddress: from.valoper,
    validatorDstAddress: to.valoper,
    amount: stake(amount),
  });

/** As consensus reports it. */
export const doubleSign = (chain, who, { power = chain.ctx.staking.lastPower(who.operator), ...fields } = {}) => ({
  type: MisbehaviorType.DUPLICATE_VOTE,
  validator: { address: fromHex(who.consensus), power },
  height: chain.height,
  time: chain.time,
  totalVotingPower: 0n,
  ...fields,
});

export const validatorOf = (chain, who) => chain.ctx.staking.validator(who.operator);
export const balanceOf = (chain, who) => chain.ctx.bank.balance(who.account, "stake");
