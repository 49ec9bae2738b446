import { type Params, type Proposal, ProposalStatus } from "#proto/cosmos/gov";
import { type AccountAddress, moduleAddress } from "../../crypto/address.ts";
import { addCoins, type Coins, coversCoins, formatCoins, subtractCoins } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { skipOnFailure } from "../framework/skip.ts";
import { type GovContext, govAccount } from "./context.ts";
import { errors } from "./errors.ts";
import { termsOf } from "./params.ts";
import { isOpen, moveProposal, requireProposal, saveProposal } from "./proposals.ts";
import { state } from "./state.ts";

/** A part of each coin. It keeps the amounts that come to zero, since errors list them. */
export const partOf = (coins: Coins, ratio: Dec, rounding: "truncate" | "round"): Coins =>
  coins.map(({ denom, amount }) => ({ denom, amount: ratio.mulInt(amount)[rounding]() }));

const totalOf = (deposits: readonly { readonly amount: Coins }[]): Coins =>
  addCoins(deposits.flatMap(({ amount }) => amount));

export const totalDeposited = (ctx: GovContext): Coins => totalOf(state.deposits.values(ctx));

export function requireDepositDenoms({ minDeposit }: Params, amount: Coins): void {
  const accepted = minDeposit.map(({ denom }) => denom);
  if (amount.every(({ denom }) => accepted.includes(denom))) return;
  throw errors.invalidDepositDenom(
    `deposited ${formatCoins(amount)}, but gov accepts only the following denom(s): [${accepted.join(" ")}]`,
  );
}

/** Dust is refused, since each deposit costs a refund. Enough of any one denom will do. */
function requireWorthwhile(amount: Coins, minDeposit: Coins, ratio: Dec): void {
  const floors = partOf(minDeposit, ratio, "truncate");
  const meetsFloor = floors.some((floor) =>
    amount.some((coin) => coin.denom === floor.denom && coin.amount >= floor.amount),
  );
  if (ratio.isZero() || meetsFloor) return;
  throw errors.depositTooSmall(
    `received ${formatCoins(amount)} but need at least one of the following: ${formatCoins(floors)}`,
  );
}

function openVote(ctx: GovContext, proposal: Proposal): void {
  const { time } = ctx.block;
  const votingEndTime = time + termsOf(state.params.require(ctx), proposal.expedited).votingPeriod;
  moveProposal(ctx, proposal, { status: ProposalStatus.VOTING_PERIOD, votingStartTime: time, votingEndTime });
}

/** Returns whether this deposit opened the vote. */
export function addDeposit(ctx: GovContext, id: bigint, from: AccountAddress, amount: Coins): boolean {
  const proposal = requireProposal(ctx, id);
  if (!isOpen(proposal)) throw errors.inactiveProposal(`${id}`);
  const params = state.params.require(ctx);
  const { minDeposit } = termsOf(params, proposal.expedited);
  const minRatio = Dec.fromString(params.minDepositRatio);
  requireDepositDenoms(params, amount);
  requireWorthwhile(amount, minDeposit, minRatio);
  ctx.bank.sendToModule(from, "gov", amount);

  const totalDeposit = addCoins(proposal.totalDeposit, amount);
  const opensVote = proposal.status === ProposalStatus.DEPOSIT_PERIOD && coversCoins(totalDeposit, minDeposit);
  const funded = { ...proposal, totalDeposit };
  saveProposal(ctx, funded);
  if (opensVote) openVote(ctx, funded);

  const depositor = ctx.addresses.account.format(from);
  const earlier = state.deposits.get(ctx, [id, from])?.amount ?? [];
  state.deposits.set(ctx, [id, from], { proposalId: id, depositor, amount: addCoins(earlier, amount) });
  ctx.emit("proposal_deposit", { depositor, amount: formatCoins(amount), proposal_id: id });
  return opensVote;
}

/** Forgets a proposal's deposits. The caller says where the coins go. */
function takeDeposits(ctx: GovContext, id: bigint): { readonly depositor: AccountAddress; readonly amount: Coins }[] {
  return Array.from(state.deposits.entries(ctx, { prefix: [id] }), ([key, { amount }]) => {
    state.deposits.delete(ctx, key);
    return { depositor: key[1], amount };
  });
}

function pay(ctx: GovContext, to: AccountAddress, coins: Coins): void {
  ctx.bank.requireUnblocked(to);
  ctx.bank.send(govAccount(), to, coins);
}

/** At the end of a period. It can fail only where an earlier proposal has spent or deposited governance's own coins. */
export function releaseDeposits(ctx: GovContext, id: bigint, burn: boolean): void {
  const deposits = takeDeposits(ctx, id);
  if (burn) {
    skipOnFailure(ctx, `burning the deposits of proposal ${id}`, () => ctx.bank.burn("gov", totalOf(deposits)));
    return;
  }
  for (const { depositor, amount } of deposits) {
    skipOnFailure(ctx, `a refund for proposal ${id}`, () => pay(ctx, depositor, amount));
  }
}

/** For a cancelled proposal: refunds each deposit less a charge, which is burned unless the params name a recipient. */
export function chargeDeposits(ctx: GovContext, id: bigint): void {
  const { proposalCancelRatio, proposalCancelDest } = state.params.require(ctx);
  let charges: Coins = [];
  for (const { depositor, amount } of takeDeposits(ctx, id)) {
    const charge = partOf(amount, Dec.fromString(proposalCancelRatio), "truncate");
    const refund = subtractCoins(amount, charge);
    if (refund.length > 0) pay(ctx, depositor, refund);
    charges = addCoins(charges, charge);
  }
  if (charges.length === 0) return;
  const { account } = ctx.addresses;
  if (proposalCancelDest === "") ctx.bank.burn("gov", charges);
  else if (proposalCancelDest === account.format(moduleAddress("distribution")))
    ctx.distribution.fundCommunityPool(charges, govAccount());
  else pay(ctx, account.parse(proposalCancelDest), charges);
}
