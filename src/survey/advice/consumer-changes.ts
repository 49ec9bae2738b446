// What an owner's message would do to a consumer.

import {
  ConsumerInitializationParameters,
  ConsumerPhase,
  PowerShapingParameters,
  SlashJailParameters,
} from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { MsgCreateConsumer, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { governanceOf } from "../../crypto/address.ts";
import { isBlank } from "../../encoding/blank.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { type Duration, formatTimeToSecond, HOUR, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { wallTime } from "../../engine/clock.ts";
import { attempt } from "../../errors/attempt.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../../modules/ccv/consumer-params.ts";
import { checkChainId } from "../../modules/provider/consumer-checks.ts";
import { isActive, isPrelaunch } from "../../modules/provider/phases.ts";
import { roughly } from "../../text/words.ts";
import { launchFault } from "../launch.ts";
import { readSeating } from "../seating.ts";
import type { Consumer, ProviderView } from "../view.ts";
import { consumerText, nameText, phaseWord, timeText } from "../words.ts";
import { checkRevision, checkValues, fieldText } from "./consumer-values.ts";
import { type Check, type Finding, noSuchConsumer, refuse, warn } from "./finding.ts";
import type { WrittenFields } from "./written.ts";

type Written = WrittenFields | undefined;

const REVISION = "initialization_parameters.initial_height.revision_number";
const TIME_TO_OPT_IN = HOUR;
const NO_TAKERS = "nobody can opt in before the consumer exists";
const FALLBACK = "A launch that fails is not tried again: the spawn time is cleared, and no error is shown.";

/** `fault` is what stands in the way of a launch now. */
async function checkSpawnTime(view: ProviderView, time: Time, fault: string | undefined, written: Written) {
  if (time === ZERO_TIME) return [];
  const chainTime = await view.now().catch(() => undefined);
  const now = chainTime ?? wallTime();
  if (time - now >= TIME_TO_OPT_IN || (time > now && !fault)) return [];
  const clock = chainTime === undefined ? " by this machine's clock" : "";
  const subject = `${fieldText("initialization_parameters.spawn_time", written)} is ${timeText(time, now)}${clock}`;
  if (!fault) return warn(`${subject}, so the chain launches at once.`, "Set a later time if its nodes are not ready.");
  const outlook = time > now ? "which leaves validators little time" : "so the launch is tried at once and fails";
  const advice = "Set a later time, or leave it out and set it with update-consumer once validators have opted in.";
  return warn(`${subject}, ${outlook}: ${fault}.`, FALLBACK, advice);
}

async function checkUnbonding(view: ProviderView, period: Duration, written: Written): Promise<Finding[]> {
  const { unbondingTime } = await view.stakingParams();
  if (period < unbondingTime) return [];
  return warn(
    `${fieldText("initialization_parameters.unbonding_period", written)} is ${roughly(period)}, which is not shorter than the provider's ${roughly(unbondingTime)}.`,
    "Make it shorter, or a validator's stake can leave before its misbehaviour on the consumer is punished.",
  );
}

export function checkCreation(view: ProviderView, message: MsgCreateConsumer, written: Written): Check[] {
  const { chainId, initializationParameters: start } = message;
  const source = start ? fieldText(REVISION, written) : "without initialization_parameters the revision_number";
  async function spawnTime() {
    const fault = (await view.isClassic()) ? undefined : NO_TAKERS;
    return checkSpawnTime(view, start?.spawnTime ?? ZERO_TIME, fault, written);
  }
  // A chain id whose revision overflows throws, and only this check may fail for it.
  const revision = async () => checkRevision(chainId, start?.initialHeight.revisionNumber ?? 1n, source);
  return [
    checkValues(message, written),
    revision(),
    spawnTime(),
    checkUnbonding(view, (start ?? DEFAULT_CONSUMER_PARAMS).unbondingPeriod, written),
  ];
}

/** The fields of a section that hold something now, and that the new section neither sets nor names. */
function resetsIn<T extends object>(
  path: string,
  type: MessageType<T>,
  [old, next]: (T | undefined)[],
  written: Written,
) {
  if (!old || !next) return [];
  const textsOf = (section: T) =>
    new Map(Object.entries(toProtoJson(type, section)).map(([name, value]) => [name, stringifyJson(value ?? null)]));
  const [before, after, blank] = [textsOf(old), textsOf(next), textsOf(type.create())];
  const lost = [...before]
    .filter(([name, text]) => text !== after.get(name) && after.get(name) === blank.get(name))
    .filter(([name]) => !written?.has(`${path}.${name}`))
    .map(([name, text]) => `${name} (now ${nameText(text)})`);
  if (lost.length === 0) return [];
  return warn(
    `${path} is replaced whole, so this resets ${lost.join(", ")}.`,
    "Repeat the fields that should stay. `icsd query provider consumer-chain ID` shows them.",
  );
}

/** A classic provider stores power shaping and does not apply it. */
const newShaping = async (view: ProviderView, message: MsgUpdateConsumer) =>
  (await view.isClassic()) ? undefined : message.powerShapingParameters;

async function checkResets(view: ProviderView, consumer: Consumer, message: MsgUpdateConsumer, written: Written) {
  const { infractionParameters: next } = message;
  const old = next && (await view.ask(Query.queryConsumerChain, { consumerId: consumer.id })).infractionParameters;
  const start = [consumer.initialization, message.initializationParameters];
  const shaping = [consumer.powerShaping, await newShaping(view, message)];
  return [
    ...resetsIn("initialization_parameters", ConsumerInitializationParameters, start, written),
    ...resetsIn("power_shaping_parameters", PowerShapingParameters, shaping, written),
    ...resetsIn("infraction_parameters.double_sign", SlashJailParameters, [old?.doubleSign, next?.doubleSign], written),
    ...resetsIn("infraction_parameters.downtime", SlashJailParameters, [old?.downtime, next?.downtime], written),
  ];
}

/** The message's own check passes over this field, so the chain refuses it only in the block. */
function checkNewChainId(chainId: string): Finding[] {
  try {
    checkChainId("new_chain_id", chainId);
    return [];
  } catch {
    return refuse("new_chain_id is too long, or is reserved", "Choose another.");
  }
}

function checkNewOwner(view: ProviderView, { owner, newOwnerAddress }: MsgUpdateConsumer): Finding[] {
  if (isBlank(newOwnerAddress) || newOwnerAddress === owner) return [];
  if (attempt(() => view.addresses.account.parse(newOwnerAddress)) === undefined) {
    const hint = `Give an account's address on the provider: ${view.addresses.account.prefix}1...`;
    return refuse("new_owner_address is not an address of this chain", hint);
  }
  const hint =
    newOwnerAddress === governanceOf(view.addresses)
      ? "That is governance: every later change needs a proposal, so make the others first."
      : "Only that account can change the consumer or hand it back. Make sure that someone holds its key.";
  return warn(`This gives the consumer to ${newOwnerAddress}, and you cannot take it back.`, hint);
}

/** A file that is only being checked has no signer yet. */
function checkSigner(view: ProviderView, consumer: Consumer, signer: string): Finding[] {
  if (signer === "" || signer === consumer.owner) return [];
  const hint =
    consumer.owner === governanceOf(view.addresses)
      ? "That is governance, so put the message in a proposal: icsd tx gov submit-proposal FILE --from KEY"
      : "Sign with that account's key.";
  return refuse(`${consumerText(consumer)} belongs to ${consumer.owner}`, hint);
}

function checkTopN(view: ProviderView, consumer: Consumer, message: MsgUpdateConsumer): Finding[] {
  const owners = [consumer.owner, isBlank(message.newOwnerAddress) ? consumer.owner : message.newOwnerAddress];
  const { topN } = message.powerShapingParameters ?? consumer.powerShaping;
  if (topN === 0 || owners.every((owner) => owner === governanceOf(view.addresses))) return [];
  const hint =
    consumer.owner === governanceOf(view.addresses)
      ? "Set top_N to 0 in the same update."
      : `First set new_owner_address to ${governanceOf(view.addresses)}, then set top_N by proposal.`;
  return refuse("only governance may own a Top N chain", hint);
}

async function checkPlan(view: ProviderView, consumer: Consumer, message: MsgUpdateConsumer, written: Written) {
  const { initializationParameters: start, newChainId } = message;
  const chainId = isBlank(newChainId) ? consumer.chainId : newChainId;
  if (!start && chainId === consumer.chainId) return [];
  if (!isPrelaunch(consumer.phase)) {
    const field = start ? "initialization_parameters" : "new_chain_id";
    return refuse(`${consumerText(consumer)} has launched, so it takes no ${field}`, "Leave that out of the file.");
  }
  const refusals = chainId === consumer.chainId ? [] : checkNewChainId(chainId);
  if (refusals.length > 0) return refusals;
  const { revisionNumber } = (start ?? consumer.initialization).initialHeight;
  if (!start) {
    // A changeover keeps the client that it has, so only a new chain's launch reads the number.
    const isNewChain = consumer.initialization.connectionId === "";
    return isNewChain ? checkRevision(chainId, revisionNumber, "the stored revision_number", true) : [];
  }
  const powerShaping = (await newShaping(view, message)) ?? consumer.powerShaping;
  const planned = { ...consumer, chainId, initialization: start, powerShaping };
  const fault = await launchFault(view, planned, await readSeating(view, planned));
  return [
    ...checkRevision(chainId, revisionNumber, fieldText(REVISION, written)),
    ...(await checkSpawnTime(view, start.spawnTime, fault, written)),
    ...(await checkUnbonding(view, start.unbondingPeriod, written)),
  ];
}

export function checkUpdate(view: ProviderView, message: MsgUpdateConsumer, written: Written): Check[] {
  async function onChain(): Promise<Finding[]> {
    const consumer = await view.findConsumer(message.consumerId);
    if (!consumer || !isActive(consumer.phase)) return noSuchConsumer(message.consumerId, consumer);
    const slower = await Promise.all([
      checkPlan(view, consumer, message, written),
      checkResets(view, consumer, message, written),
    ]);
    return [...checkSigner(view, consumer, message.owner), ...checkTopN(view, consumer, message), ...slower.flat()];
  }
  return [checkValues(message, written), checkNewOwner(view, message), onChain()];
}

export async function checkRemoval(view: ProviderView, { consumerId, owner }: MsgRemoveConsumer): Promise<Finding[]> {
  const consumer = await view.findConsumer(consumerId);
  if (!consumer || !isActive(consumer.phase)) return noSuchConsumer(consumerId, consumer);
  if (consumer.phase !== ConsumerPhase.LAUNCHED) {
    const cause = `${consumerText(consumer)} is ${phaseWord(consumer.phase)}, and only a launched one can be removed`;
    return refuse(cause, `To call off a launch, set spawn_time to ${formatTimeToSecond(ZERO_TIME)}.`);
  }
  const forGood = warn(`This stops ${consumerText(consumer)} for good.`, "To run again, it must register anew.");
  return owner === consumer.owner ? forGood : checkSigner(view, consumer, owner);
}
