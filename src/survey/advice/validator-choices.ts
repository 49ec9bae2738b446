// What a validator's message would do to its place on a consumer.

import { ConsumerPhase } from "#proto/ccv/provider";
import { Query } from "#proto/ccv/provider-query";
import type { MsgAssignConsumerKey, MsgOptIn, MsgOptOut, MsgSetConsumerCommissionRate } from "#proto/ccv/provider-tx";
import { addressOfPublicKey } from "../../cometbft/public-key.ts";
import { equalBytes } from "../../encoding/bytes.ts";
import { asProviderAddress, consumerAddressOf, parseConsumerKey } from "../../modules/provider/consumer-key.ts";
import { isActive } from "../../modules/provider/phases.ts";
import { shapeSet, topNThreshold } from "../../modules/provider/power-shaping.ts";
import { type Obstacle, obstacleFor, outranked, rulesOf } from "../seating.ts";
import { assignerOn } from "../signers.ts";
import type { Consumer, Entrant, ProviderView } from "../view.ts";
import { consumerText, epochText, timeText, validatorText } from "../words.ts";
import { type Finding, NEW_KEY, noSuchConsumer, refuse, warn } from "./finding.ts";

interface Choice {
  readonly view: ProviderView;
  readonly consumer: Consumer;
  readonly validator: Entrant;
}

/** Runs `check` if the message is a validator's, about a consumer that runs or may yet. */
async function checkChoice(
  view: ProviderView,
  { consumerId, providerAddr }: { consumerId: string; providerAddr: string },
  check: (choice: Choice) => Promise<readonly Finding[]>[],
): Promise<Finding[]> {
  const [consumer, validator] = await Promise.all([view.findConsumer(consumerId), view.findValidator(providerAddr)]);
  if (!consumer || !isActive(consumer.phase)) return noSuchConsumer(consumerId, consumer);
  if (!validator) return refuse(`${providerAddr} is not a validator`, "Sign with the key that made the validator.");
  const findings = (await Promise.all(check({ view, consumer, validator }))).flat();
  // What a message would bring about is beside the point if it fails.
  const errors = findings.filter(({ level }) => level === "error");
  return errors.length > 0 ? errors : findings;
}

/** Most opt-ins need no look at the other validators, of which a provider may have hundreds. */
async function dependsOnOthers({ view, consumer, validator }: Choice): Promise<boolean> {
  const { validatorSetCap, allowInactiveVals } = consumer.powerShaping;
  if (validatorSetCap > 0 && (await view.optedIn(consumer.id)).size >= validatorSetCap) return true;
  if (allowInactiveVals) return false;
  const [{ maxValidators }, params] = await Promise.all([view.stakingParams(), view.params()]);
  if (maxValidators <= params.maxProviderConsensusValidators) return false;
  const [address, signers] = [addressOfPublicKey(validator.publicKey), await (await view.node()).validators()];
  return !signers.some((signer) => equalBytes(signer.address, address));
}

async function obstacleToJoining(choice: Choice): Promise<Obstacle | undefined> {
  const { view, consumer, validator } = choice;
  if (!(await dependsOnOthers(choice))) {
    const alone = { active: [validator], bonded: [validator] };
    return obstacleFor(validator, alone, rulesOf(view, consumer.powerShaping, new Set()));
  }
  const [roster, optedIn] = await Promise.all([view.roster(), view.optedIn(consumer.id)]);
  const rules = rulesOf(view, consumer.powerShaping, optedIn.add(validator.address));
  if (shapeSet(roster, rules).some(({ address }) => address === validator.address)) return undefined;
  return obstacleFor(validator, roster, rules) ?? outranked(rules);
}

/** Whether the set that a launched consumer was last sent has the validator. */
async function isInSet({ view, consumer, validator }: Choice): Promise<boolean> {
  const { validators } = await view.ask(Query.queryConsumerValidators, { consumerId: consumer.id });
  const own = view.addresses.consensus.format(validator.address);
  return validators.some(({ providerAddress }) => providerAddress === own);
}

async function checkJoining(choice: Choice): Promise<Finding[]> {
  const { view, consumer, validator } = choice;
  const obstacle = await obstacleToJoining(choice);
  if (obstacle) {
    const text = `Opting in will not put this validator in the set of ${consumerText(consumer)}: it ${obstacle.reason}.`;
    return warn(text, obstacle.remedy, "The opt-in is kept, and counts as soon as that changes.");
  }
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return [];
  if ((await view.optedIn(consumer.id)).has(validator.address)) return [];
  return warn(
    `The spawn time of ${consumerText(consumer)} has passed, so this opt-in misses its genesis.`,
    `The validator joins with the epoch at ${epochText(await view.nextEpoch())}. Have its node synced by then.`,
  );
}

async function assignedAddress({ view, consumer, validator }: Choice): Promise<string> {
  const request = { consumerId: consumer.id, providerAddress: view.addresses.consensus.format(validator.address) };
  return (await view.ask(Query.queryValidatorConsumerAddr, request)).consumerAddress;
}

async function nameOf(view: ProviderView, address: string): Promise<string> {
  const holder = (await view.validators()).find((it) => view.addresses.consensus.format(it.address) === address);
  return holder ? validatorText(holder) : address;
}

async function checkKeyIsFree(choice: Choice, keyText: string): Promise<Finding[]> {
  const { view, consumer, validator } = choice;
  const { format } = view.addresses.consensus;
  const address = format(asProviderAddress(consumerAddressOf(parseConsumerKey(keyText))));
  const [own, consumerId] = [format(validator.address), consumer.id];
  const [assigned, assigner, isProviderKey] = await Promise.all([
    assignedAddress(choice),
    view.node().then((node) => assignerOn(node, consumerId, address)),
    // The one query that finds a single validator by its consensus address.
    view.find(Query.queryValidatorConsumerCommissionRate, { consumerId, providerAddress: address }),
  ]);
  if (address === assigned) {
    return refuse("the validator has assigned this key already", "It stays assigned, so an opt-in needs no key.");
  }
  if (assigner === own) {
    return refuse("the validator replaced this key, which stays in use for an unbonding period", NEW_KEY);
  }
  if (assigner !== "") return refuse(`the key is in use by ${await nameOf(view, assigner)}`, NEW_KEY);
  if (address !== own) {
    return isProviderKey ? refuse(`the key is the provider key of ${await nameOf(view, address)}`, NEW_KEY) : [];
  }
  if (assigned !== "") return warn("This is the validator's provider key, so one leak exposes both chains.", NEW_KEY);
  return refuse("this is the validator's provider key, which it uses on the consumer by default", NEW_KEY);
}

async function checkKeyTiming(choice: Choice): Promise<Finding[]> {
  const { view, consumer, validator } = choice;
  if (consumer.phase === ConsumerPhase.INITIALIZED) {
    const [{ spawnTime }, now] = [consumer.initialization, await view.now()];
    if (spawnTime > now) return [];
    const text = `The spawn time was ${timeText(spawnTime, now)}, so this key misses the consumer's genesis.`;
    return warn(text, "Start the consumer's node with the old key. The new one counts from the next epoch.");
  }
  if (consumer.phase !== ConsumerPhase.LAUNCHED) return [];
  const [epoch, isSigning] = await Promise.all([view.nextEpoch(), isInSet(choice)]);
  return warn(
    `The new key takes effect only with the next epoch, at ${epochText(epoch)}.`,
    ...(isSigning ? ["Keep the old node signing until the consumer has received that change."] : []),
    "The spawn time has passed, so the consumer's genesis does not have the new key.",
    `Follow it with: icsd validator status ${validator.operator}`,
  );
}

async function checkOptedIn({ view, consumer, validator }: Choice): Promise<Finding[]> {
  if ((await view.optedIn(consumer.id)).has(validator.address)) return [];
  const { topN } = consumer.powerShaping;
  const threshold = topN === 0 ? undefined : topNThreshold((await view.roster()).active, topN);
  if (threshold !== undefined && validator.power >= threshold) return [];
  const text = `Assigning a key does not opt in, and this validator has not opted in to ${consumerText(consumer)}.`;
  return warn(text, `To validate it, also run: icsd tx provider opt-in ${consumer.id} --from KEY`);
}

async function checkLeaving(choice: Choice): Promise<Finding[]> {
  const { view, consumer, validator } = choice;
  if (await view.isClassic()) {
    return refuse("on a classic provider every bonded validator secures every consumer", "Keep its node running.");
  }
  if (consumer.phase !== ConsumerPhase.LAUNCHED) {
    return refuse(`${consumerText(consumer)} has not launched`, "Opt out once it has. An opt-in stands until then.");
  }
  const { topN } = consumer.powerShaping;
  // The chain goes by the threshold that it stored at the last epoch, which only the list shows.
  const listed = topN === 0 ? [] : await view.consumers(ConsumerPhase.LAUNCHED);
  const threshold = listed.find(({ consumerId }) => consumerId === consumer.id)?.minPowerInTopN;
  if (threshold !== undefined && validator.power >= threshold) {
    return refuse(
      `${consumerText(consumer)} is a Top ${topN} chain, and this validator cannot opt out`,
      `Its power is ${validator.power}, and all with ${threshold} or more must validate. Keep its node running.`,
    );
  }
  if (!(await view.optedIn(consumer.id)).has(validator.address)) {
    return warn(`This validator is not opted in to ${consumerText(consumer)}.`, "Check the id, and --from.");
  }
  if (!(await isInSet(choice))) return [];
  return warn(
    `The opt-out takes effect only with the next epoch, at ${epochText(await view.nextEpoch())}.`,
    "Keep the node signing until the consumer has received that change.",
  );
}

const keyChecks = (choice: Choice, key: string) =>
  key === "" ? [] : [checkKeyIsFree(choice, key), checkKeyTiming(choice)];

export const checkOptIn = (view: ProviderView, message: MsgOptIn) =>
  checkChoice(view, message, (choice) => [checkJoining(choice), ...keyChecks(choice, message.consumerKey)]);

export const checkAssignment = (view: ProviderView, message: MsgAssignConsumerKey) =>
  checkChoice(view, message, (choice) => [checkOptedIn(choice), ...keyChecks(choice, message.consumerKey)]);

export const checkOptOut = (view: ProviderView, message: MsgOptOut) =>
  checkChoice(view, message, (choice) => [checkLeaving(choice)]);

async function checkRate(view: ProviderView, { rate }: MsgSetConsumerCommissionRate): Promise<Finding[]> {
  const { minCommissionRate: floor } = await view.stakingParams();
  return rate.lt(floor) ? refuse("the rate is below the provider's minimum", `Ask for ${floor} or more.`) : [];
}

export const checkCommission = (view: ProviderView, message: MsgSetConsumerCommissionRate) =>
  checkChoice(view, message, () => [checkRate(view, message)]);
