import { ConsumerPhase } from "#proto/ccv/provider";
import { QueryConsumerValidatorsValidator } from "#proto/ccv/provider-query";
import { ascending } from "../../../structures/order.ts";
import type { ConsumerId } from "../../ccv/identifiers.ts";
import { invalidArgument } from "../../framework/status.ts";
import { currentConsumerSet, listed, nextConsumerSet } from "../consumer-set.ts";
import type { ProviderContext } from "../context.ts";
import { isActive, launchedConsumers, phaseOf } from "../phases.ts";
import { readRoster } from "../roster.ts";
import { state } from "../state.ts";
import type { Member } from "../stored-forms.ts";
import { type QueryHandlers, requestedId, requestedValidator } from "./request.ts";

export const validatorQueries = {
  queryConsumerChainOptedInValidators(ctx, { consumerId }) {
    const id = requestedId(consumerId);
    requireKnown(ctx, id);
    return { validatorsProviderAddresses: listed(ctx, state.optedIn, id).map(ctx.addresses.consensus.format) };
  },

  queryConsumerValidators(ctx, { consumerId }) {
    const id = requestedId(consumerId);
    const phase = phaseOf(ctx, id);
    if (phase === ConsumerPhase.UNSPECIFIED) throw invalidArgument(`cannot find a phase for consumer: ${id}`);
    return { validators: membersToShow(ctx, id, phase).flatMap((member) => describe(ctx, id, phase, member) ?? []) };
  },

  /** Those in whose set it is now, or will be after this epoch. */
  queryConsumerChainsValidatorHasToValidate(ctx, { providerAddress }) {
    if (providerAddress === "") throw invalidArgument("empty provider address");
    const validator = requestedValidator(ctx, providerAddress);
    const roster = readRoster(ctx);
    const isAboutToJoin = (id: ConsumerId) =>
      state.powerShaping.has(ctx, id) && nextConsumerSet(ctx, id, roster).some(({ address }) => address === validator);
    return {
      consumerIds: launchedConsumers(ctx).filter(
        (id) => state.consumerSet.has(ctx, [id, validator]) || isAboutToJoin(id),
      ),
    };
  },

  queryValidatorConsumerCommissionRate(ctx, { consumerId, providerAddress }) {
    const [id, address] = [requestedId(consumerId), requestedValidator(ctx, providerAddress)];
    requireKnown(ctx, id);
    const rate =
      state.commissionRate.get(ctx, [id, address]) ?? ctx.validators.byConsensusAddress(address)?.commissionRate;
    if (!rate) throw invalidArgument(`unknown validator: ${ctx.addresses.consensus.format(address)}`);
    return { rate };
  },
} satisfies Partial<QueryHandlers>;

function requireKnown(ctx: ProviderContext, id: ConsumerId): void {
  if (!isActive(phaseOf(ctx, id))) throw invalidArgument(`unknown consumer chain: ${id}`);
}

/** A consumer that has no set is shown the one that it would launch with. */
function membersToShow(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase): Member[] {
  if (phase === ConsumerPhase.LAUNCHED) return currentConsumerSet(ctx, id);
  if (phase === ConsumerPhase.STOPPED) return [];
  return nextConsumerSet(ctx, id, readRoster(ctx)).sort((a, b) => ascending(a.address, b.address));
}

function describe(ctx: ProviderContext, id: ConsumerId, phase: ConsumerPhase, { address, publicKey, power }: Member) {
  const validator = ctx.validators.byConsensusAddress(address);
  if (!validator) return undefined;
  return QueryConsumerValidatorsValidator.create({
    providerAddress: ctx.addresses.consensus.format(address),
    providerOperatorAddress: ctx.addresses.operator.format(validator.operator),
    description: validator.description,
    status: validator.status,
    jailed: validator.jailed,
    providerTokens: validator.tokens,
    providerPower: validator.power,
    providerCommissionRate: validator.commissionRate,
    consumerKey: publicKey,
    consumerPower: power,
    consumerCommissionRate: state.commissionRate.get(ctx, [id, address]) ?? validator.commissionRate,
    validatesCurrentEpoch: isActive(phase),
  });
}
