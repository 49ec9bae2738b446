import { coversCoins, formatCoins } from "../../encoding/coins.ts";
import { type GovContext, govAccount } from "./context.ts";
import { totalDeposited } from "./deposits.ts";
import { queueSlotOf } from "./proposals.ts";
import { state } from "./state.ts";

export function* depositsAreHeld(ctx: GovContext): Iterable<string> {
  const [balance, deposited] = [ctx.bank.allBalances(govAccount()), totalDeposited(ctx)];
  if (coversCoins(balance, deposited)) return;
  yield `the deposits come to ${formatCoins(deposited)}, but the account holds ${formatCoins(balance) || "nothing"}`;
}

export function* openProposalsAreQueued(ctx: GovContext): Iterable<string> {
  const slots = state.proposals.values(ctx).flatMap((proposal) => queueSlotOf(proposal) ?? []);
  for (const { queue, key } of slots) if (!queue.has(ctx, key)) yield `proposal ${key[1]} is open but in no queue`;
  const queued = state.depositQueue.keys(ctx).length + state.votingQueue.keys(ctx).length;
  if (queued > slots.length) yield `the queues hold ${queued} proposals, but only ${slots.length} are open`;
}
