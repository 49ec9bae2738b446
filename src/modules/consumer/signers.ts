// What slashing and evidence ask of whoever keeps the validators. Their stake is on the provider, so nothing is burned
// or jailed here: a fault is reported.
import { ConsumerPacketDataType } from "#proto/ccv/shared";
import { Infraction, InfractionEnum } from "#proto/cosmos/staking";
import { addressToBytes, type ConsensusAddress, type OperatorAddress } from "../../crypto/address.ts";
import type { Dec } from "../../encoding/dec.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { ownStakingAt } from "./changeover.ts";
import { updateIdAt } from "./changes.ts";
import type { ConsumerContext } from "./context.ts";
import { enqueue } from "./outbox.ts";
import { CONSUMER_MODULE, state } from "./state.ts";

function report(
  ctx: ConsumerContext,
  address: ConsensusAddress,
  height: bigint,
  power: bigint,
  infraction: Infraction,
) {
  if (infraction === Infraction.DOWNTIME) {
    if (state.outstandingDowntime.has(ctx, address)) return;
    state.outstandingDowntime.add(ctx, address);
  }
  const valsetUpdateId = updateIdAt(ctx, height);
  const slashPacketData = { validator: { address: addressToBytes(address), power }, valsetUpdateId, infraction };
  enqueue(ctx, { type: ConsumerPacketDataType.SLASH, slashPacketData });
  ctx.emit("consumer_slash_request", {
    module: CONSUMER_MODULE,
    validator_address: ctx.addresses.consensus.format(address),
    valset_update_id: valsetUpdateId,
    infraction_type: enumName(InfractionEnum, infraction),
  });
}

export const consumerSigners = {
  /** A validator that awaits the provider's verdict counts as jailed, so that it is not reported twice. */
  standing(ctx: ConsumerContext, address: ConsensusAddress) {
    const own = ownStakingAt(ctx, ctx.block.height);
    const jailed = own ? (own.standing(address)?.jailed ?? false) : state.outstandingDowntime.has(ctx, address);
    return { jailed, remote: true, slashable: true };
  },
  slash(
    ctx: ConsumerContext,
    address: ConsensusAddress,
    height: bigint,
    power: bigint,
    fraction: Dec,
    infraction: Infraction,
  ): bigint {
    const own = ownStakingAt(ctx, height);
    if (own) return own.slash(address, height, power, fraction, infraction);
    report(ctx, address, height, power, infraction);
    return 0n;
  },
  jail() {},
  unjail: (ctx: ConsumerContext, address: ConsensusAddress) => ctx.staking?.unjail(address),
  selfBond(ctx: ConsumerContext, operator: OperatorAddress) {
    if (!ctx.staking) throw new Error("unimplemented on CCV keeper");
    return ctx.staking.selfBond(operator);
  },
};
