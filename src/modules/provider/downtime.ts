import { ConsumerPhase } from "#proto/ccv/provider";
import type { SlashPacketData } from "#proto/ccv/shared";
import { BondStatus, Infraction, InfractionEnum } from "#proto/cosmos/staking";
import { addressFromBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { withContext } from "../../errors/chain-error.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { checkSlashRequest, PacketResult } from "../ccv/packets.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { type ConsumerAddress, formatConsumerAddress } from "./consumer-key.ts";
import type { ProviderContext } from "./context.ts";
import { penaltyFor } from "./infractions.ts";
import { validatorBehind } from "./key-assignment.ts";
import { phaseOf } from "./phases.ts";
import { state } from "./state.ts";
import { drawOnMeter } from "./throttle.ts";
import type { Validator } from "./validators.ts";

/** A sound request to punish a validator, in the provider's terms. */
interface Charge {
  readonly request: SlashPacketData;
  readonly signer: ConsumerAddress;
  readonly address: ConsensusAddress;
}

export function readCharge(ctx: ProviderContext, id: ConsumerId, request: SlashPacketData): Charge {
  withContext("error validating SlashPacket data", () => checkSlashRequest(request));
  requireInfractionHeight(ctx, id, request.valsetUpdateId);
  const signer = addressFromBytes<ConsumerAddress>(request.validator.address);
  return { request, signer, address: validatorBehind(ctx, id, signer) };
}

/** Answers a consumer that asks for one of its validators to be punished. */
export function receiveSlashRequest(ctx: ProviderContext, id: ConsumerId, request: SlashPacketData): PacketResult {
  const charge = readCharge(ctx, id, request);
  // Double signing can be proved, so it is punished on evidence alone.
  if (request.infraction === Infraction.DOUBLE_SIGN) {
    requireInfractionHeight(ctx, id, request.valsetUpdateId); // The reference looks it up for its log.
    state.accused.add(ctx, charge.address);
    return PacketResult.RECEIVED;
  }
  if (phaseOf(ctx, id) !== ConsumerPhase.LAUNCHED || !state.consumerSet.get(ctx, [id, charge.address])) {
    acknowledge(ctx, id, charge.signer);
    return PacketResult.HANDLED;
  }
  return settleDowntime(ctx, id, charge) ? PacketResult.HANDLED : PacketResult.BOUNCED;
}

function powerAtStake(ctx: ProviderContext, address: ConsensusAddress): bigint {
  const validator = ctx.validators.byConsensusAddress(address);
  return validator && !validator.jailed ? ctx.validators.lastPower(validator.operator) : 0n;
}

/** Does nothing, and says so, while the slash meter is in debt. */
export function settleDowntime(ctx: ProviderContext, id: ConsumerId, { request, signer, address }: Charge): boolean {
  if (!drawOnMeter(ctx, () => powerAtStake(ctx, address))) return false;
  const validator = ctx.validators.byConsensusAddress(validatorBehind(ctx, id, signer));
  if (validator && validator.status !== BondStatus.UNBONDED && !ctx.conduct.isTombstoned(address)) {
    const height = requireInfractionHeight(ctx, id, request.valsetUpdateId);
    acknowledge(ctx, id, signer);
    // An error would go back to the consumer, which would then close its channel.
    skipOnFailure(ctx, `a punishment for downtime on consumer ${id}`, () =>
      punishDowntime(ctx, id, validator, request, height),
    );
  }
  return true;
}

/** The provider's height that an update id stands for. A consumer that has had no update yet names id 0. */
function requireInfractionHeight(ctx: ProviderContext, id: ConsumerId, updateId: bigint): bigint {
  const height = updateId === 0n ? state.channelHeight.get(ctx, id) : state.heightByUpdateId.get(ctx, updateId);
  if (height !== undefined) return height;
  throw new Error(`cannot find infraction height matching the validator update id ${updateId} for chain ${id}`);
}

/** Goes out with the next change to the set. Until then the consumer does not report this address again. */
function acknowledge(ctx: ProviderContext, id: ConsumerId, signer: ConsumerAddress): void {
  const earlier = state.slashAcks.get(ctx, id)?.addresses ?? [];
  state.slashAcks.set(ctx, id, { addresses: [...earlier, formatConsumerAddress(ctx, signer)] });
}

function punishDowntime(
  ctx: ProviderContext,
  id: ConsumerId,
  { address, jailed }: Validator,
  request: SlashPacketData,
  height: bigint,
): void {
  const { slashFraction, jailDuration } = penaltyFor(ctx, id, "downtime");
  if (!jailed) {
    ctx.validators.slash(address, height, request.validator.power, slashFraction);
    ctx.validators.jail(address);
    ctx.conduct.jailUntil(address, ctx.block.time + jailDuration);
  }
  ctx.emit("execute_consumer_chain_slash", {
    module: "provider",
    validator_address: ctx.addresses.consensus.format(address),
    infraction_type: enumName(InfractionEnum, request.infraction),
    infraction_height: height,
    valset_update_id: request.valsetUpdateId,
  });
}
