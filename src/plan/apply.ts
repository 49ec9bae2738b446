// Carrying out a plan. The command line and the library differ only in how they send.

import type { Plan, Transaction } from "./changes.ts";
import { type ConsumerPlan, type ConsumerWish, planConsumer } from "./consumer.ts";
import { readConsumerFacts } from "./consumer-facts.ts";
import type { Moment } from "./moment.ts";
import { type Choice, planValidator } from "./validator.ts";
import { readValidatorFacts } from "./validator-facts.ts";

export type Planner<P extends Plan> = (moment: Moment) => Promise<P>;

/** Keeps to the consumer that it first finds, which after a handover only a node's index could tell from a stranger's. */
export function consumerPlanner(wish: ConsumerWish): Planner<ConsumerPlan> {
  let { consumerId } = wish;
  return async (moment) => {
    const plan = planConsumer(await readConsumerFacts(moment, { ...wish, consumerId }), wish);
    consumerId = plan.consumerId;
    return plan;
  };
}

/** `granter` is the validator's account in bech32, where that is not the signer. */
export const validatorPlanner =
  (choices: readonly Choice[], granter?: string): Planner<Plan> =>
  async (moment) =>
    planValidator(await readValidatorFacts(moment, choices, granter), choices);

export interface Courier {
  /** The chain with all that has been sent. */
  look(): Promise<Moment>;
  /** Signs for the moment's sequence, and waits for the block. */
  send(transaction: Transaction, moment: Moment): Promise<void>;
}

export interface Planned<P extends Plan> {
  readonly plan: P;
  readonly moment: Moment;
}

/**
 * Sends a plan's transactions, and gives what is left. Each is planned anew, since only a block tells a new consumer's id.
 * No more are sent than were planned: a chain that undoes a change, as a failed launch does, is not fought.
 */
export async function carryOut<P extends Plan>(planner: Planner<P>, first: Planned<P>, courier: Courier): Promise<P> {
  let { plan, moment } = first;
  for (let sent = 0; plan.transactions[0] && sent < first.plan.transactions.length; sent++) {
    await courier.send(plan.transactions[0], moment);
    moment = await courier.look();
    plan = await planner(moment);
  }
  return plan;
}
