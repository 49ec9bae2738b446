// From what a consumer is and what a file wishes it to be, to the messages that lead there.

import { type ConsumerPhase, type InfractionParameters, PowerShapingParameters } from "#proto/ccv/provider";
import { MsgCreateConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { type Any, pack } from "../encoding/protobuf/any.ts";
import type { Sparse } from "../encoding/protobuf/sparse.ts";
import { ZERO_TIME } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { revisionOf } from "../modules/ibc/height.ts";
import { defaultInitialization } from "../modules/provider/messages/create-consumer.ts";
import { isActive, isPrelaunch } from "../modules/provider/phases.ts";
import { nameText, phaseWord } from "../survey/words.ts";
import { type Change, changesIn, overlay, type Plan, type Transaction } from "./changes.ts";

/** All that an owner can set, as the update that would set it. */
export type Settings = MsgUpdateConsumer;

/** `newOwnerAddress` may be `gov`. */
export type ConsumerWish = Sparse<Omit<Settings, "owner">> & { readonly chainId?: string };

export interface ConsumerFacts {
  /** In bech32, as is `governance`. */
  readonly signer: string;
  readonly governance: string;
  /** The one that the wish is about. Infraction parameters that wait for their time count as set. */
  readonly consumer?: { readonly phase: ConsumerPhase; readonly settings: Settings } | undefined;
  /** What a new consumer would be given. */
  readonly nextId: string;
  readonly defaultInfractions: InfractionParameters;
}

export interface ConsumerPlan extends Plan {
  /** Both are absent until it is registered. */
  readonly consumerId: string | undefined;
  readonly phase: string | undefined;
  readonly chainId: string;
}

const PLAIN_NAMES = new Map([
  ["new_chain_id", "chain_id"],
  ["new_owner_address", "owner_address"],
]);

const changesOf = (before: Settings | undefined, after: Settings): Change[] =>
  changesIn(MsgUpdateConsumer, before, after)
    .filter(({ field }) => field !== "consumer_id")
    .map((change) => ({ ...change, field: PLAIN_NAMES.get(change.field) ?? change.field }));

const isTopN = ({ powerShapingParameters }: Settings): boolean => Boolean(powerShapingParameters?.topN);

function defaultsFor(chainId: string, { signer, nextId, defaultInfractions }: ConsumerFacts): Settings {
  const initialHeight = { revisionNumber: revisionOf(chainId), revisionHeight: 1n };
  return MsgUpdateConsumer.create({
    consumerId: nextId,
    newChainId: chainId,
    newOwnerAddress: signer,
    initializationParameters: { ...defaultInitialization(), initialHeight },
    powerShapingParameters: PowerShapingParameters.create(),
    infractionParameters: defaultInfractions,
  });
}

function targetOf(base: Settings, wish: ConsumerWish, governance: string): Settings {
  const owner = wish.newOwnerAddress === "gov" ? governance : wish.newOwnerAddress || undefined;
  const newChainId = wish.newChainId || wish.chainId || undefined;
  const target = overlay(MsgUpdateConsumer, base, {
    ...wish,
    consumerId: base.consumerId,
    newChainId,
    newOwnerAddress: owner,
  });
  if (!isTopN(target)) return target;
  if ((owner ?? governance) === governance) return { ...target, newOwnerAddress: governance };
  throw new ExplainedError("new_owner_address: only governance may own a Top N chain", [
    "Leave it out, or set power_shaping_parameters.top_N to 0.",
  ]);
}

function refuseForbidden(changes: readonly Change[], id: string, phase: ConsumerPhase): void {
  const isFixed = ({ field }: Change) => !isActive(phase) || /^(chain_id|initialization_parameters)\b/.test(field);
  const fixed = isPrelaunch(phase) ? [] : changes.filter(isFixed);
  if (fixed.length === 0) return;
  throw new ExplainedError(
    `${fixed.map(({ field }) => field).join(", ")} cannot change: consumer ${id} is ${phaseWord(phase)}`,
    [`Leave that out of the file, or give it the value in: icsd query provider consumer-chain ${id}`],
  );
}

/** Only governance may set Top N. A first spawn time waits for the vote too, or the chain could launch as an opt-in one. */
function shortOfTopN(target: Settings, current: Settings | undefined): Settings {
  if (!isTopN(target)) return target;
  const isUnscheduled = (current?.initializationParameters?.spawnTime ?? ZERO_TIME) === ZERO_TIME;
  return overlay(MsgUpdateConsumer, target, {
    powerShapingParameters: { topN: 0 },
    initializationParameters: isUnscheduled ? { spawnTime: ZERO_TIME } : undefined,
  });
}

/** The chain replaces a section whole, so each that differs is sent whole, and no other. */
function updates(from: Settings, to: Settings): Any[] {
  const differing = new Set(changesIn(MsgUpdateConsumer, from, to).map(({ field }) => field.split(".")[0]));
  if (differing.size === 0) return [];
  const parts = MsgUpdateConsumer.fields
    .filter(({ name }) => differing.has(name))
    .map(({ property }) => [property, Reflect.get(to, property)]);
  const update = { ...Object.fromEntries(parts), consumerId: from.consumerId, owner: from.newOwnerAddress };
  return [pack(MsgUpdateConsumer, MsgUpdateConsumer.create(update))];
}

function registration(settings: Settings): Transaction {
  const { newOwnerAddress: submitter, newChainId: chainId, metadata } = settings;
  const { initializationParameters, powerShapingParameters, infractionParameters, allowlistedRewardDenoms } = settings;
  const sections = { initializationParameters, powerShapingParameters, infractionParameters, allowlistedRewardDenoms };
  const message = MsgCreateConsumer.create({ submitter, chainId, ...(metadata && { metadata }), ...sections });
  return { purpose: `register ${nameText(chainId)}`, messages: [pack(MsgCreateConsumer, message)] };
}

function amendment(from: Settings, to: Settings, governance: string): Transaction {
  const [name, heir] = [nameText(from.newChainId), to.newOwnerAddress];
  const handover = `hand ${name} over to ${heir === governance ? "governance" : heir}`;
  return { purpose: heir === from.newOwnerAddress ? `update ${name}` : handover, messages: updates(from, to) };
}

export function planConsumer(facts: ConsumerFacts, wish: ConsumerWish): ConsumerPlan {
  const { signer, governance, consumer } = facts;
  const base = consumer?.settings ?? defaultsFor(wish.newChainId || wish.chainId || "", facts);
  const target = targetOf(base, wish, governance);
  const changes = changesOf(consumer?.settings, target);
  if (consumer) refuseForbidden(changes, base.consumerId, consumer.phase);

  const withoutVote = shortOfTopN(target, consumer?.settings);
  const registered = consumer?.settings ?? { ...withoutVote, newOwnerAddress: signer };
  const reached = registered.newOwnerAddress !== signer ? registered : signer === governance ? target : withoutVote;
  const steps = [...(consumer ? [] : [registration(registered)]), amendment(registered, reached, governance)];
  const proposal = updates(reached, target);
  if (proposal.length > 0 && reached.newOwnerAddress !== governance) {
    throw new ExplainedError(`consumer ${base.consumerId} belongs to ${base.newOwnerAddress}, and not to ${signer}`, [
      `Only its owner can change ${changes.map(({ field }) => field).join(", ")}.`,
    ]);
  }
  return {
    consumerId: consumer?.settings.consumerId,
    phase: consumer && phaseWord(consumer.phase),
    chainId: target.newChainId,
    changes,
    transactions: steps.filter(({ messages }) => messages.length > 0),
    proposal,
  };
}
