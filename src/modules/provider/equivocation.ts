// What the two kinds of evidence have in common: how old it may be, and what it costs the signer.

import type { SlashJailParameters } from "#proto/ccv/provider";
import { BondStatus } from "#proto/cosmos/staking";
import type { ConsensusAddress } from "../../crypto/address.ts";
import { ccvErrors } from "../ccv/errors.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { errors as slashingErrors } from "../slashing/errors.ts";
import type { ProviderContext } from "./context.ts";
import { state } from "./state.ts";
import type { Validator } from "./validators.ts";

/** What was signed before the chain became a consumer was not signed with the provider's stake behind it. */
export function requireRecent(ctx: ProviderContext, id: ConsumerId, height: bigint): void {
  const earliest = state.minEvidenceHeight.get(ctx, id) ?? 0n;
  if (height >= earliest) return;
  throw ccvErrors.invalidDoubleVotingEvidence(
    `evidence for consumer chain ${id} is too old - evidence height (${height}), min (${earliest})`,
  );
}

function requirePunishable(ctx: ProviderContext, address: ConsensusAddress): Validator {
  const name = `provider consensus address: ${ctx.addresses.consensus.format(address)}`;
  const validator = ctx.validators.byConsensusAddress(address);
  if (!validator) throw slashingErrors.noValidatorForAddress(name);
  if (validator.status === BondStatus.UNBONDED) throw new Error(`validator is unbonded. ${name}`);
  if (ctx.conduct.isTombstoned(address)) throw new Error(`validator is tombstoned. ${name}`);
  return validator;
}

/**
 * A consumer's height says nothing of when on the provider the offence was, so all the stake that could have stood
 * behind it answers: what is bonded now, and what is still on its way out.
 */
export function punishEquivocation(
  ctx: ProviderContext,
  address: ConsensusAddress,
  penalty: SlashJailParameters,
): void {
  const validator = requirePunishable(ctx, address);
  const power = ctx.validators.lastPower(validator.operator) + ctx.validators.departingPower(validator.operator);
  ctx.validators.slash(address, 0n, power, penalty.slashFraction);
  if (!requirePunishable(ctx, address).jailed) ctx.validators.jail(address);
  ctx.conduct.jailUntil(address, ctx.block.time + penalty.jailDuration);
  if (penalty.tombstone) ctx.conduct.tombstone(address);
}
