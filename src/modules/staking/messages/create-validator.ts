import { BondStatus, type MsgCreateValidator, Validator as ValidatorRecord } from "#proto/cosmos/staking";
import type { PublicKey } from "#proto/tendermint/crypto";
import { consensusAddressOf, unpackConsensusKey } from "../../../cometbft/consensus-key.ts";
import { accountOf } from "../../../crypto/address.ts";
import { formatCoin } from "../../../encoding/coins.ts";
import type { Context } from "../../framework/context.ts";
import { validateCommissionRates } from "../commission.ts";
import type { StakingContext } from "../context.ts";
import { delegate } from "../delegations.ts";
import { requireDescription, validateDescriptionLengths } from "../description.ts";
import { errors } from "../errors.ts";
import { paramsOf } from "../params.ts";
import { state } from "../state.ts";
import { validatorFromRecord } from "../validator.ts";
import { addValidator, validatorByConsensusAddress } from "../validators.ts";
import { readOperator, requireBondDenom, requirePositive, requirePositiveMinimum } from "./fields.ts";

/** The checks that need no state. On a chain they run with the message, after its fee is taken. */
export function validateNewValidator(message: MsgCreateValidator): void {
  if (!message.pubkey) throw errors.noKey();
  requirePositive(message.value, "invalid delegation amount");
  requireDescription(message.description);
  validateCommissionRates(message.commission);
  requirePositiveMinimum(message.minSelfDelegation);
  if (message.value.amount < message.minSelfDelegation) throw errors.selfDelegationBelowMinimum();
}

function requireAllowedKeyType(ctx: StakingContext, key: PublicKey | undefined): void {
  // The only other kind of key that a transaction can carry is a multisig.
  const [type = "PubKeyMultisigThreshold"] = Object.keys(key ?? {});
  const allowed = ctx.consensus.params().validator?.pubKeyTypes;
  if (!key || (allowed && !allowed.includes(type))) {
    throw errors.keyTypeUnsupported(`got: ${type}, expected: [${allowed?.join(" ") ?? ""}]`);
  }
}

function requireMinimumCommission(ctx: Context, { commission }: MsgCreateValidator): void {
  const minimum = paramsOf(ctx).minCommissionRate;
  if (commission.rate.lt(minimum)) {
    throw errors.commissionBelowMin(`cannot set validator commission to less than minimum rate of ${minimum}`);
  }
}

export function createValidator(ctx: StakingContext, message: MsgCreateValidator): void {
  const operator = readOperator(ctx, message.validatorAddress);
  validateNewValidator(message);
  requireMinimumCommission(ctx, message);
  if (state.validators.get(ctx, operator)) throw errors.operatorTaken();
  const key = unpackConsensusKey(message.pubkey);
  if (key && validatorByConsensusAddress(ctx, consensusAddressOf(key))) throw errors.keyTaken();
  requireBondDenom(ctx, message.value);
  validateDescriptionLengths(message.description);
  requireAllowedKeyType(ctx, key);

  const validator = validatorFromRecord(
    ValidatorRecord.create({
      operatorAddress: message.validatorAddress,
      consensusPubkey: message.pubkey,
      status: BondStatus.UNBONDED,
      description: message.description,
      unbondingTime: 0n,
      commission: { commissionRates: message.commission, updateTime: ctx.block.time },
      minSelfDelegation: message.minSelfDelegation,
    }),
  );
  addValidator(ctx, validator);
  for (const hooks of ctx.stakingHooks) hooks.afterValidatorCreated?.(operator);
  delegate(ctx, accountOf(operator), validator, message.value.amount, "account");
  ctx.emit("create_validator", { validator: message.validatorAddress, amount: formatCoin(message.value) });
}
