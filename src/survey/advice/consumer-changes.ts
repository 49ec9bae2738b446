// What the chain accepts from a consumer's owner, and the owner may regret.

import { ConsumerInitializationParameters, PowerShapingParameters, SlashJailParameters } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { MsgCreateConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { governanceOf } from "../../crypto/address.ts";
import { isBlank } from "../../encoding/blank.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { type Duration, HOUR, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { wallTime } from "../../engine/clock.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../../modules/ccv/consumer-params.ts";
import { revisionOf } from "../../modules/ibc/height.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { roughly } from "../../text/words.ts";
import { launchFault } from "../launch.ts";
import type { Consumer, ProviderView } from "../view.ts";
import { consumerText, nameText, phaseWord, timeText } from "../words.ts";
import { checkSpaces, checkValues, fieldText, revisionMismatch } from "./consumer-values.ts";
import { type Check, type Finding, warn } from "./finding.ts";
import { type Change, type Facts, listedConsumers } from "./foresight.ts";
import { checkRewardDenoms } from "./reward-denoms.ts";
import type { WrittenFields } from "./written.ts";

type Written = WrittenFields | undefined;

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

/** Anyone may register any chain id, so only the owner's own are a sign of a mistake. */
async function checkRepeat(view: ProviderView, { chainId, submitter }: MsgCreateConsumer): Promise<Finding[]> {
  const namesakes = (await listedConsumers(view)).filter((each) => each.chainId === chainId && isActive(each.phase));
  const consumers = await Promise.all(namesakes.map(({ consumerId }) => view.consumer(consumerId)));
  const own = consumers.findLast(({ owner }) => owner === submitter);
  if (!own) return [];
  return warn(
    `This owner has ${consumerText(own)} already, which is ${phaseWord(own.phase)}. This registers a second one.`,
    `A consumer cannot be removed before its launch. To change the first, give update-consumer the consumer_id ${own.id}.`,
  );
}

export function checkCreation(view: ProviderView, message: MsgCreateConsumer, written: Written): Check[] {
  const { chainId, initializationParameters: start, allowlistedRewardDenoms: rewards } = message;
  return [
    checkValues(message, written),
    checkSpaces({ chain_id: chainId }, written),
    ...checkRewardDenoms(view, "allowlisted_reward_denoms", rewards?.denoms),
    view
      .isClassic()
      .then((isClassic) =>
        checkSpawnTime(view, start?.spawnTime ?? ZERO_TIME, isClassic ? undefined : NO_TAKERS, written),
      ),
    checkUnbonding(view, (start ?? DEFAULT_CONSUMER_PARAMS).unbondingPeriod, written),
    checkRepeat(view, message),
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

async function checkResets(
  view: ProviderView,
  { before, after }: Change,
  message: MsgUpdateConsumer,
  written: Written,
) {
  const { infractionParameters: next } = message;
  const stored = next && (await view.find(Query.queryConsumerChain, { consumerId: message.consumerId }));
  const old = stored?.infractionParameters;
  const start = [before.consumer.initialization, after.consumer.initialization];
  const shaping = [before.consumer.powerShaping, after.consumer.powerShaping];
  return [
    ...resetsIn("initialization_parameters", ConsumerInitializationParameters, start, written),
    ...resetsIn("power_shaping_parameters", PowerShapingParameters, shaping, written),
    ...resetsIn("infraction_parameters.double_sign", SlashJailParameters, [old?.doubleSign, next?.doubleSign], written),
    ...resetsIn("infraction_parameters.downtime", SlashJailParameters, [old?.downtime, next?.downtime], written),
  ];
}

function checkNewOwner(view: ProviderView, { owner, newOwnerAddress }: MsgUpdateConsumer): Finding[] {
  if (isBlank(newOwnerAddress) || newOwnerAddress === owner) return [];
  const hint =
    newOwnerAddress === governanceOf(view.addresses)
      ? "That is governance: every later change needs a proposal, so make the others first."
      : "Only that account can change the consumer or hand it back. Make sure that someone holds its key.";
  return warn(`This gives the consumer to ${newOwnerAddress}, and you cannot take it back.`, hint);
}

/** The chain checks only a revision number that the message holds. A changeover keeps its client, and reads none. */
function checkRenaming({ before, after }: Change): Finding[] {
  const { chainId, initialization } = after.consumer;
  if (chainId === before.consumer.chainId || initialization.connectionId !== "") return [];
  const { revisionNumber } = initialization.initialHeight;
  if (revisionNumber === revisionOf(chainId)) return [];
  const [mismatch, hint] = revisionMismatch(chainId, revisionNumber, "the stored revision_number");
  return warn(`The launch will fail: ${mismatch}.`, hint);
}

async function checkPlan(view: ProviderView, { consumer, seating }: Facts, written: Written) {
  const { spawnTime, unbondingPeriod } = consumer.initialization;
  return [
    ...(await checkSpawnTime(view, spawnTime, await launchFault(view, consumer, seating), written)),
    ...(await checkUnbonding(view, unbondingPeriod, written)),
  ];
}

/** Without a `change`, only what shows in the message. */
export const checkUpdate = (
  view: ProviderView,
  message: MsgUpdateConsumer,
  change: Change | undefined,
  written: Written,
): Check[] => [
  checkValues(message, written),
  checkSpaces({ new_chain_id: message.newChainId }, written),
  ...checkRewardDenoms(view, "allowlisted_reward_denoms", message.allowlistedRewardDenoms?.denoms, message.consumerId),
  checkNewOwner(view, message),
  change ? checkRenaming(change) : [],
  change && message.initializationParameters ? checkPlan(view, change.after, written) : [],
  change ? checkResets(view, change, message, written) : [],
];

export const checkRemoval = (consumer: Consumer): Finding[] =>
  warn(`This stops ${consumerText(consumer)} for good.`, "To run again, it must register anew.");
