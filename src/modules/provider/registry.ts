import type {
  AllowlistedRewardDenoms,
  ConsumerInitializationParameters,
  PowerShapingParameters,
} from "#proto/ccv/provider";
import type { ChainId, ConsumerId } from "../ccv/identifiers.ts";
import type { Context } from "../framework/context.ts";
import { revisionOf } from "../ibc/height.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

const LISTS = ["allowlist", "denylist", "prioritylist"] as const;

export function chainIdOf(ctx: Context, id: ConsumerId): ChainId {
  const chainId = state.chainId.get(ctx, id);
  if (chainId === undefined) throw new Error(`failed to retrieve chain id for consumer id (${id})`);
  return chainId;
}

export function ownerOf(ctx: Context, id: ConsumerId): string {
  const owner = state.owner.get(ctx, id);
  if (owner === undefined) throw errors.noOwnerAddress("cannot retrieve owner address ");
  return owner;
}

export function requireOwner(owner: string, signer: string): void {
  if (owner !== signer) throw errors.unauthorized(`expected owner address ${owner}, got ${signer}`);
}

/** A light client's height carries the number at the end of its chain's id, so the two must agree. */
export function setInitialization(ctx: Context, id: ConsumerId, parameters: ConsumerInitializationParameters): void {
  const chainId = chainIdOf(ctx, id);
  const { revisionNumber } = parameters.initialHeight;
  if (revisionNumber !== revisionOf(chainId)) {
    throw errors.invalidInitialization(
      `cannot set consumer initialization parameters: invalid initial height for consumer id (${id}): ` +
        `chain ID (${chainId}) doesn't match revision number (${revisionNumber})`,
    );
  }
  state.initialization.set(ctx, id, parameters);
}

/** Each list is stored twice: as the owner wrote it, and as a set of addresses. */
export function setPowerShaping(ctx: Context, id: ConsumerId, parameters: PowerShapingParameters): void {
  const previous = state.powerShaping.get(ctx, id);
  state.powerShaping.set(ctx, id, parameters);
  for (const list of LISTS) {
    if (parameters[list].join() === (previous?.[list].join() ?? "")) continue;
    state[list].clear(ctx, { prefix: [id] });
    for (const entry of parameters[list])
      state[list].add(ctx, [id, ctx.addresses.consensus.parseWithPlainError(entry)]);
  }
}

export function setRewardDenoms(ctx: Context, id: ConsumerId, denoms: AllowlistedRewardDenoms): void {
  // The reference clears the list first, at its owner's cost.
  state.consumerRewardDenoms.delete(ctx, id);
  state.consumerRewardDenoms.set(ctx, id, denoms);
}
