// A consumer's rewards on the provider.
import { Query } from "#proto/ccv/provider-query";
import { asConsumerId } from "../modules/ccv/identifiers.ts";
import { firstPaidHeight } from "../modules/provider/rewards.ts";
import { state } from "../modules/provider/state.ts";
import { oneLine } from "../text/layout.ts";
import { type Problem, problem } from "./problems.ts";
import { readEntries, readEntry } from "./store.ts";
import type { ProviderView } from "./view.ts";

export type Reward = Awaited<ReturnType<typeof readPool>>[number];

/** The whole coins that wait in the pool. Payouts leave fractions behind. */
export async function readPool(view: ProviderView, consumerId: string) {
  const [node, id] = [await view.node(), asConsumerId(consumerId)];
  const unpaid = (await readEntries(node, state.unpaidRewards, [id])).flatMap(([, { rewards }]) => rewards);
  const coins = unpaid.filter(({ amount }) => amount.truncate() > 0n);
  if (coins.length === 0) return [];
  const lists = await Promise.all([
    view.ask(Query.queryRegisteredConsumerRewardDenoms, {}),
    readEntry(node, state.consumerRewardDenoms, id),
  ]);
  const allowed = new Set(lists.flatMap((list) => list?.denoms ?? []));
  return coins.map(({ denom, amount }) => ({ denom, amount: String(amount.truncate()), allowed: allowed.has(denom) }));
}

/** The provider's height from which each member of the set is paid. A stopped consumer keeps its last set. */
export async function readPaidHeights(view: ProviderView, id: string) {
  const [members, params] = await Promise.all([
    readEntries(await view.node(), state.consumerSet, [asConsumerId(id)]),
    view.params(),
  ]);
  return new Map(members.map(([, { address, joinHeight }]) => [address, firstPaidHeight(joinHeight, params)]));
}

export const rewardProblems = (consumerId: string, pool: readonly Reward[]): Problem[] =>
  pool
    .filter(({ allowed }) => !allowed)
    .map(({ amount, denom }) => {
      const remedy = "The owner can add it to allowlisted_reward_denoms.";
      const message = `Rewards of ${amount} wait in the pool, since their denom is not allowed: ${oneLine(denom)}. ${remedy}`;
      return problem("stranded_rewards", consumerId, message);
    });
