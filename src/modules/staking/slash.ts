import type { RedelegationEntry, UnbondingDelegationEntry as UndelegationEntry } from "#proto/cosmos/staking";
import type { ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { max, min, sum } from "../../encoding/integer.ts";
import type { Context } from "../framework/context.ts";
import type { StakingContext } from "./context.ts";
import { unbond } from "./delegations.ts";
import { BONDED_POOL, burnTokens, NOT_BONDED_POOL, poolOf } from "./pools.ts";
import { redelegationsFrom } from "./redelegations.ts";
import { TOKENS_PER_POWER } from "./shares.ts";
import { type DelegationKey, type RedelegationKey, state } from "./state.ts";
import { canComplete, type Unbonding, type UnbondingEntry } from "./unbonding.ts";
import { saveUndelegation, undelegationEntries, undelegationsFrom } from "./undelegations.ts";
import { isUnbonded } from "./validator.ts";
import { changeStake, validatorByConsensusAddress } from "./validators.ts";

type Undelegation = Unbonding<DelegationKey, UndelegationEntry>;
type Redelegation = Unbonding<RedelegationKey, RedelegationEntry>;

interface Penalty {
  readonly infractionHeight: bigint;
  readonly fraction: Dec;
}

/** Stake answers for a fault if it was still bonded then, and has not finished leaving. */
const isLiable = (ctx: Context, entry: UnbondingEntry, { infractionHeight }: Penalty): boolean =>
  entry.creationHeight >= infractionHeight && !canComplete(ctx, entry);

const owedBy = (entry: UnbondingEntry, { fraction }: Penalty): bigint =>
  fraction.mulInt(entry.initialBalance).truncate();

/** What the stake in these entries owes, whether or not it can still pay. */
const totalOwed = (ctx: Context, entries: readonly UnbondingEntry[], penalty: Penalty): bigint =>
  sum(entries.filter((entry) => isLiable(ctx, entry, penalty)).map((entry) => owedBy(entry, penalty)));

/** Takes what `claim` asks of each liable entry, as far as its balance goes, and returns the total taken. */
function takeFromUndelegation(
  ctx: Context,
  { key, entries }: Undelegation,
  penalty: Penalty,
  claim: (entry: UnbondingEntry, takenSoFar: bigint) => bigint,
): bigint {
  let [taken, left] = [0n, entries];
  for (const [index, entry] of entries.entries()) {
    const share = isLiable(ctx, entry, penalty) ? min(claim(entry, taken), entry.balance) : 0n;
    if (share === 0n) continue;
    taken += share;
    left = left.with(index, { ...entry, balance: entry.balance - share });
    saveUndelegation(ctx, key, left);
  }
  return taken;
}

/** Returns what it owed. */
function slashUndelegation(ctx: StakingContext, undelegation: Undelegation, penalty: Penalty): bigint {
  const taken = takeFromUndelegation(ctx, undelegation, penalty, (entry) => owedBy(entry, penalty));
  burnTokens(ctx, NOT_BONDED_POOL, taken);
  return totalOwed(ctx, undelegation.entries, penalty);
}

/** Follows the stake to its new validator, and first into any undelegation from there. Returns what it owed. */
function slashRedelegation(ctx: StakingContext, { key, entries }: Redelegation, penalty: Penalty): bigint {
  const [delegator, , destination] = key;
  const moved: DelegationKey = [delegator, destination];
  const burned = { [BONDED_POOL]: 0n, [NOT_BONDED_POOL]: 0n };
  for (const entry of entries) {
    if (!isLiable(ctx, entry, penalty)) continue;
    const owed = owedBy(entry, penalty);
    const leaving = { key: moved, entries: undelegationEntries(ctx, moved) };
    const taken = takeFromUndelegation(ctx, leaving, penalty, (_, takenSoFar) => owed - takenSoFar);
    burned[NOT_BONDED_POOL] += taken;

    // Unless undelegations paid in full, the delegation loses its whole fraction, as in the reference.
    const shares = penalty.fraction.mul(entry.sharesDst);
    if (taken === owed || shares.isZero()) continue;
    const held = state.delegations.get(ctx, moved);
    if (!held) continue;
    const tokens = unbond(ctx, moved, shares.min(held));
    // Only an unbonded validator goes with its last shares.
    const validator = state.validators.get(ctx, destination);
    burned[validator ? poolOf(validator) : NOT_BONDED_POOL] += tokens;
  }
  burnTokens(ctx, BONDED_POOL, burned[BONDED_POOL]);
  burnTokens(ctx, NOT_BONDED_POOL, burned[NOT_BONDED_POOL]);
  return totalOwed(ctx, entries, penalty);
}

/** Returns what the stake that has left the validator since the fault owed. */
const slashLeavers = (ctx: StakingContext, operator: OperatorAddress, penalty: Penalty): bigint =>
  sum(undelegationsFrom(ctx, operator).map((undelegation) => slashUndelegation(ctx, undelegation, penalty))) +
  sum(redelegationsFrom(ctx, operator).map((redelegation) => slashRedelegation(ctx, redelegation, penalty)));

/** The tokens that are leaving a validator and can still be slashed. A trial finds them, at the reference's cost in gas. */
export const slashableUnbonding = (ctx: StakingContext, operator: OperatorAddress): bigint =>
  ctx.hypothetically(() => slashLeavers(ctx, operator, { infractionHeight: 0n, fraction: Dec.ONE }));

/**
 * Burns a fraction of the stake that stood behind `power` at the height of a fault. Stake that has left since pays
 * its own part, and the validator the rest, which is returned.
 */
export function slash(
  ctx: StakingContext,
  address: ConsensusAddress,
  infractionHeight: bigint,
  power: bigint,
  fraction: Dec,
): bigint {
  if (fraction.isNegative()) throw new Error(`attempted to slash with a negative slash factor: ${fraction}`);
  const validator = validatorByConsensusAddress(ctx, address);
  if (!validator) return 0n;
  if (isUnbonded(validator)) throw new Error(`should not be slashing unbonded validator: ${validator.operatorAddress}`);
  const { height } = ctx.block;
  if (infractionHeight > height) {
    throw new Error(
      `impossible attempt to slash future infraction at height ${infractionHeight} but we are at height ${height}`,
    );
  }

  const { operator, tokens } = validator;
  const owed = fraction.mulInt(power * TOKENS_PER_POWER).truncate();
  const leaversPart = infractionHeight < height ? slashLeavers(ctx, operator, { infractionHeight, fraction }) : 0n;
  const burned = max(0n, min(owed - leaversPart, tokens));
  if (burned === 0n) return 0n;

  // Rounded up, so that rewards are never worked out from more stake than is left.
  const lost = Dec.fromInteger(burned).quoRoundUp(Dec.fromInteger(tokens));
  for (const hooks of ctx.stakingHooks) hooks.beforeValidatorSlashed?.(operator, lost);
  changeStake(ctx, validator, { tokens: tokens - burned });
  burnTokens(ctx, poolOf(validator), burned);
  return burned;
}
