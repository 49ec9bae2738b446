import { ConsumerPhase, ConsumerPhaseEnum } from "#proto/ccv/provider";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { unmetered } from "../../store/collections/map.ts";
import type { ConsumerId } from "../ccv/identifiers.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

const { UNSPECIFIED, REGISTERED, INITIALIZED, LAUNCHED, STOPPED, DELETED } = ConsumerPhase;

const NEXT_PHASES: Readonly<Record<ConsumerPhase, readonly ConsumerPhase[]>> = {
  [UNSPECIFIED]: [REGISTERED],
  [REGISTERED]: [INITIALIZED],
  // Its owner may move the spawn time or withdraw it, and a launch may fail.
  [INITIALIZED]: [INITIALIZED, REGISTERED, LAUNCHED],
  [LAUNCHED]: [STOPPED],
  // Each packet that times out stops it anew.
  [STOPPED]: [STOPPED, DELETED],
  [DELETED]: [],
};

export const phaseName = (phase: ConsumerPhase): string => enumName(ConsumerPhaseEnum, phase);

export const phaseOf = (ctx: StoreContext, id: ConsumerId): ConsumerPhase => state.phase.get(ctx, id) ?? UNSPECIFIED;

export const isPrelaunch = (phase: ConsumerPhase): boolean => phase === REGISTERED || phase === INITIALIZED;

/** Whether the consumer runs, or may yet. */
export const isActive = (phase: ConsumerPhase): boolean => isPrelaunch(phase) || phase === LAUNCHED;

/** Every change of phase goes through here. The check is icsd's own, and so is free. */
export function enterPhase(ctx: StoreContext, id: ConsumerId, next: ConsumerPhase): void {
  const current = phaseOf(unmetered(ctx), id);
  if (!NEXT_PHASES[current].includes(next)) {
    throw errors.invalidPhase(`consumer ${id} cannot go from ${phaseName(current)} to ${phaseName(next)}`);
  }
  state.phase.set(ctx, id, next);
}

/** `action` finishes the sentence "cannot ...". */
export function requireActive(ctx: StoreContext, id: ConsumerId, action: string): ConsumerPhase {
  const phase = phaseOf(ctx, id);
  if (isActive(phase)) return phase;
  throw errors.invalidPhase(
    `cannot ${action} consumer chain that is not in the registered, initialized, or launched phase: ${id}`,
  );
}

/** The reference counts up to the next id, and asks for the phase of each. */
export function activeConsumers(ctx: StoreContext): ConsumerId[] {
  state.nextConsumerId.reread(ctx);
  return state.phase.keys(unmetered(ctx)).filter((id) => isActive(phaseOf(ctx, id)));
}

/** Those that are launched or stopped, in the order in which the provider serves them. */
export const linkedConsumers = (ctx: StoreContext): ConsumerId[] => state.clientId.keys(ctx);

export const launchedConsumers = (ctx: StoreContext): ConsumerId[] =>
  linkedConsumers(ctx).filter((id) => phaseOf(ctx, id) === LAUNCHED);
