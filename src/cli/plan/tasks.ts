import { accountOf } from "../../crypto/address.ts";
import { consumerPlanner, validatorPlanner } from "../../plan/apply.ts";
import type { Plan } from "../../plan/changes.ts";
import type { ConsumerPlan } from "../../plan/consumer.ts";
import { nameText } from "../../survey/words.ts";
import { readConsumerWish } from "../input/consumer-wish.ts";
import type { Directory } from "../input/directory.ts";
import { readChoicesFile } from "../input/validator-choices.ts";
import { findValidator } from "../input/validator-names.ts";
import type { Task } from "./plan-run.ts";

export const consumerSubject = ({ consumerId, chainId }: ConsumerPlan): string =>
  `${consumerId === undefined ? "A new consumer" : `Consumer ${consumerId}`} (${nameText(chainId)})`;

export const consumerHeading = ({ consumerId, chainId, phase }: ConsumerPlan) => ({
  consumer_id: consumerId ?? null,
  chain_id: chainId,
  phase: phase ?? null,
});

export async function consumerTask(directory: Directory, file: string): Promise<Task<ConsumerPlan>> {
  const { wish, written } = await readConsumerWish(directory, file);
  return { planner: consumerPlanner(wish), subjectOf: consumerSubject, written };
}

export async function validatorTask(directory: Directory, file: string, granter?: string): Promise<Task<Plan>> {
  const { account, operator } = directory.addresses;
  const choices = await readChoicesFile(directory.io, file);
  const validator = granter === undefined ? undefined : await findValidator(directory, granter);
  const address = validator && account.format(accountOf(operator.parse(validator.operatorAddress)));
  return { planner: validatorPlanner(choices, address), subjectOf: () => "The validator" };
}
