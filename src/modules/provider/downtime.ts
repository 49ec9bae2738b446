import { ConsumerPhase } from "#proto/ccv/provider";
import type { SlashPacketData } from "#proto/ccv/shared";
import { BondStatus, Infraction, InfractionEnum } from "#proto/cosmos/staking";
import { addressFromBytes } from "../../encoding/address.ts";
import { withContext } from "../../encoding/chain-error.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { checkSlashRequest, PacketResult } from "../ccv/packets.ts";
import { type ConsumerAddress, formatConsumerAddress } from "./consumer-key.ts";
import type { ProviderContext } from "./context.ts";
import { penaltyFor } from "./infractions.ts";
import { validatorBehind } from "./key-assignment.ts";
import { phaseOf } from "./phases.ts";
import { state } from "./state.ts";
import { drawOnMeter } from "./throttle.ts";
import type { Validator } from "./validators.ts";

/** Answers a consumer that asks for one of its validators to be punished. */
export function receiveSlashRequest(ctx: ProviderContext, id: ConsumerId, request: SlashPacketData): PacketResult {
  withContext("error validating SlashPacket data", () => checkSlashRequest(request));
  const height = infractionHeight(ctx, id, request.valsetUpdateId);
  const signer = addressFromBytes<ConsumerAddress>(request.validator.address);
  const address = validatorBehind(ctx, id, signer);

  // Double signing can be proved, so it is punished on evidence alone.
  if (request.infraction === Infraction.DOUBLE_SIGN) {
    state.accused.add(ctx, address);
    return PacketResult.RECEIVED;
  }
  if (phaseOf(ctx, id) !== ConsumerPhase.LAUNCHED || !state.consumerSet.has(ctx, [id, address])) {
    acknowledge(ctx, id, signer);
    return PacketResult.HANDLED;
  }

  const validator = ctx.validators.byConsensusAddress(address);
  const powerAtStake = validator && !validator.jailed ? ctx.validators.lastPower(validator.operator) : 0n;
  if (!drawOnMeter(ctx, powerAtStake)) return PacketResult.BOUNCED;
  if (validator && validator.status !== BondStatus.UNBONDED && !ctx.conduct.isTombstoned(address)) {
    acknowledge(ctx, id, signer);
    punishDowntime(ctx, id, validator, request, height);
  }
  return PacketResult.HANDLED;
}

/** The provider's height that an update id stands for. A consumer that has had no update yet names id 0. */
function infractionHeight(ctx: ProviderContext, id: ConsumerId, updateId: bigint): bigint {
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
  if (!jailed) {
    const { slashFraction, jailDuration } = penaltyFor(ctx, id, "downtime");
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
