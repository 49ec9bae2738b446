import { BondStatus } from "#proto/cosmos/staking";
import type { Conduct, Validator, ValidatorPool } from "../modules/provider/validators.ts";
import type { slashingKeeper } from "../modules/slashing/index.ts";
import type { stakingKeeper } from "../modules/staking/index.ts";
import { powerOfTokens } from "../modules/staking/shares.ts";
import type { Validator as StakedValidator } from "../modules/staking/validator.ts";
import { memoizeWeakly } from "../structures/memoize.ts";
import type { Bound } from "./bind.ts";

const viewOf = memoizeWeakly(
  (validator: StakedValidator): Validator => ({
    operator: validator.operator,
    publicKey: validator.consensusKey,
    address: validator.consensusAddress,
    tokens: validator.tokens,
    power: validator.status === BondStatus.BONDED ? powerOfTokens(validator.tokens) : 0n,
    status: validator.status,
    jailed: validator.jailed,
    commissionRate: validator.commission.commissionRates.rate,
    description: validator.description,
  }),
);

const viewsOf = memoizeWeakly((validators: readonly StakedValidator[]) => validators.map(viewOf));

const viewIfAny = (validator: StakedValidator | undefined) => validator && viewOf(validator);

type Staking = Pick<
  Bound<typeof stakingKeeper>,
  | "validator"
  | "validatorByConsensusAddress"
  | "bondedValidators"
  | "lastPower"
  | "lastTotalPower"
  | "slashableUnbonding"
  | "params"
  | "slash"
  | "jail"
>;

/** Staking, or what stands in for it, in the terms in which the provider asks for validators. */
export const stakedValidators = (staking: Staking): ValidatorPool => ({
  byOperator: (operator) => viewIfAny(staking.validator(operator)),
  byConsensusAddress: (address) => viewIfAny(staking.validatorByConsensusAddress(address)),
  bonded: () => viewsOf(staking.bondedValidators()),
  lastPower: staking.lastPower,
  lastTotalPower: staking.lastTotalPower,
  departingPower: (operator) => powerOfTokens(staking.slashableUnbonding(operator)),
  unbondingTime: () => staking.params().unbondingTime,
  minCommissionRate: () => staking.params().minCommissionRate,
  keepsHistory: () => staking.params().historicalEntries > 0,
  slash: staking.slash,
  jail: staking.jail,
});

export const recordedConduct = (slashing: Bound<typeof slashingKeeper>): Conduct => ({
  isTombstoned: slashing.isTombstoned,
  tombstone: slashing.tombstone,
  jailUntil: slashing.jailUntil,
  downtimeJailDuration: () => slashing.params().downtimeJailDuration,
  doubleSignSlashFraction: () => slashing.params().slashFractionDoubleSign,
});
