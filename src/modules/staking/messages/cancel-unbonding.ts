import type { UnbondingDelegationEntry as Entry, MsgCancelUnbondingDelegation } from "#proto/cosmos/staking";
import { formatCoin } from "../../../encoding/coins.ts";
import { sdkErrors } from "../../../errors/sdk-errors.ts";
import { notFound } from "../../framework/status.ts";
import type { StakingContext } from "../context.ts";
import { delegate } from "../delegations.ts";
import { errors } from "../errors.ts";
import { NOT_BONDED_POOL } from "../pools.ts";
import { requirePricedShares } from "../shares.ts";
import { settleUndelegation, undelegationEntries } from "../undelegations.ts";
import { requireValidator } from "../validators.ts";
import { readDelegator, readOperator, requireBondDenom, requirePositive } from "./fields.ts";

function entryToCancel(ctx: StakingContext, entries: readonly Entry[], message: MsgCancelUnbondingDelegation): Entry {
  const { delegatorAddress, validatorAddress, creationHeight } = message;
  if (entries.length === 0) {
    throw notFound(
      `unbonding delegation with delegator ${delegatorAddress} not found for validator ${validatorAddress}`,
    );
  }
  const entry = entries.find((candidate) => candidate.creationHeight === creationHeight);
  if (!entry) throw sdkErrors.notFound(`unbonding delegation entry is not found at block height ${creationHeight}`);
  if (entry.balance < message.amount.amount) {
    throw sdkErrors.invalidRequest("amount is greater than the unbonding delegation entry balance");
  }
  if (entry.completionTime < ctx.block.time)
    throw sdkErrors.invalidRequest("unbonding delegation is already processed");
  return entry;
}

export function cancelUnbonding(ctx: StakingContext, message: MsgCancelUnbondingDelegation): void {
  const operator = readOperator(ctx, message.validatorAddress);
  const delegator = readDelegator(ctx, message.delegatorAddress);
  requirePositive(message.amount, "invalid amount");
  if (message.creationHeight <= 0n) throw sdkErrors.invalidRequest("invalid height");
  requireBondDenom(ctx, message.amount);
  const validator = requireValidator(ctx, operator);
  requirePricedShares(validator);
  if (validator.jailed) throw errors.validatorJailed();
  const entries = undelegationEntries(ctx, [delegator, operator]);
  const entry = entryToCancel(ctx, entries, message);

  const tokens = message.amount.amount;
  delegate(ctx, delegator, validator, tokens, NOT_BONDED_POOL);
  const rest = { ...entry, balance: entry.balance - tokens, initialBalance: entry.initialBalance - tokens };
  const left = entries.with(entries.indexOf(entry), rest);
  settleUndelegation(ctx, [delegator, operator], left, (candidate) => candidate === rest && rest.balance === 0n);
  ctx.emit("cancel_unbonding_delegation", {
    amount: formatCoin(message.amount),
    validator: message.validatorAddress,
    delegator: message.delegatorAddress,
    creation_height: message.creationHeight,
  });
}
