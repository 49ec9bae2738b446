// What a validator's message does to its place on a consumer, and when.

import { ConsumerPhase } from "#proto/ccv/provider";
import { MsgAssignConsumerKey, MsgOptIn, MsgOptOut } from "#proto/ccv/provider-tx";
import type { Any } from "../../encoding/protobuf/any.ts";
import { topNThreshold } from "../../modules/provider/power-shaping.ts";
import { obstacleFor, outranked } from "../seating.ts";
import type { Entrant, ProviderView } from "../view.ts";
import { consumerText, epochText, keyText, timeText } from "../words.ts";
import { type Check, type Finding, NEW_KEY, warn } from "./finding.ts";
import { type Change, keyIn } from "./foresight.ts";

interface Choice extends Change {
  readonly view: ProviderView;
  readonly validator: Entrant;
}

async function checkJoining({ view, before, after, validator }: Choice, hasKey: boolean): Promise<Finding[]> {
  const [{ consumer, seating }, { address }] = [before, validator];
  const { roster, rules, next } = after.seating;
  const obstacle = next.has(address) ? undefined : (obstacleFor(validator, roster, rules) ?? outranked(rules));
  if (obstacle) {
    const text = `Opting in will not put this validator in the set of ${consumerText(consumer)}: it ${obstacle.reason}.`;
    return warn(text, obstacle.remedy, "The opt-in is kept, and counts as soon as that changes.");
  }
  if (seating.isClassic) return [];
  if (seating.rules.optedIn.has(address)) {
    const effect = hasKey ? "only assigns the key" : "changes nothing";
    return warn(`This validator has opted in to ${consumerText(consumer)} already, so this ${effect}.`);
  }
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return [];
  if (seating.current.has(address)) {
    return warn(`This takes back the opt-out, so the validator stays in the set of ${consumerText(consumer)}.`);
  }
  const epoch = epochText(await view.nextEpoch());
  const text = `The validator joins ${consumerText(consumer)}, which has launched, with the epoch at ${epoch}.`;
  return warn(text, "Have its node synced by then.");
}

function checkKeyIsApart({ after, validator }: Choice): Finding[] {
  const key = after.seating.assignedKeys.get(validator.address);
  if (!key || keyText(key) !== keyText(validator.publicKey)) return [];
  return warn("This is the validator's provider key, so one leak exposes both chains.", NEW_KEY);
}

async function checkKeyTiming({ view, before: { consumer, seating }, validator }: Choice): Promise<Finding[]> {
  if (consumer.phase === ConsumerPhase.INITIALIZED) {
    const [{ spawnTime }, now] = [consumer.initialization, await view.now()];
    if (spawnTime > now) return [];
    const text = `The spawn time was ${timeText(spawnTime, now)}, so this key misses the consumer's genesis.`;
    return warn(text, "Start the consumer's node with the old key. The new one counts from the next epoch.");
  }
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return [];
  const isSigning = seating.current.has(validator.address);
  return warn(
    `The new key takes effect only with the next epoch, at ${epochText(await view.nextEpoch())}.`,
    ...(isSigning ? ["Keep the old node signing until the consumer has received that change."] : []),
    "The spawn time has passed, so the consumer's genesis does not have the new key.",
    `Follow it with: icsd validator status ${validator.operator}`,
  );
}

function checkOptedIn({ after: { consumer, seating }, validator }: Choice): Finding[] {
  const { roster, rules } = seating;
  const threshold = topNThreshold(roster.active, rules.topN);
  if (rules.optedIn.has(validator.address) || (threshold !== undefined && validator.power >= threshold)) return [];
  const text = `Assigning a key does not opt in, and this validator has not opted in to ${consumerText(consumer)}.`;
  return warn(text, `To validate it, also run: icsd tx provider opt-in ${consumer.id} --from KEY`);
}

async function checkLeaving({ view, before, after, validator: { address } }: Choice): Promise<Finding[]> {
  const { consumer, seating } = before;
  if (after.seating.next.has(address)) {
    const text = `This validator is in the top ${seating.rules.topN}% now, so the next epoch opts it in again.`;
    return warn(text, "Keep its node running.");
  }
  if (!seating.rules.optedIn.has(address)) {
    return warn(`This validator is not opted in to ${consumerText(consumer)}.`, "Check the id, and --from.");
  }
  if (!seating.current.has(address)) return [];
  return warn(
    `The opt-out takes effect only with the next epoch, at ${epochText(await view.nextEpoch())}.`,
    "Keep the node signing until the consumer has received that change.",
  );
}

/** For a message that the chain accepts. */
export function checkChoice(choice: Choice, message: Any): Check[] {
  const hasKey = keyIn(message) !== "";
  return [
    message.typeUrl === MsgOptIn.typeUrl ? checkJoining(choice, hasKey) : [],
    message.typeUrl === MsgOptOut.typeUrl ? checkLeaving(choice) : [],
    message.typeUrl === MsgAssignConsumerKey.typeUrl ? checkOptedIn(choice) : [],
    ...(hasKey ? [checkKeyIsApart(choice), checkKeyTiming(choice)] : []),
  ];
}
