import { type Params, type Proposal, type TallyResult, VoteOption, type WeightedVoteOption } from "#proto/cosmos/gov";
import { type OperatorAddress, operatorOf } from "../../crypto/address.ts";
import { Dec } from "../../encoding/dec.ts";
import { sum } from "../../encoding/integer.ts";
import type { GovContext } from "./context.ts";
import { termsOf } from "./params.ts";
import { state } from "./state.ts";

interface Outcome {
  readonly passes: boolean;
  readonly burnsDeposits: boolean;
  readonly result: TallyResult;
}

/** An active validator, as a tally goes along. */
interface Seat {
  readonly tokens: bigint;
  readonly shares: Dec;
  /** Of the delegators who have not voted for themselves. The validator's own vote casts these. */
  silentShares: Dec;
  options: readonly WeightedVoteOption[];
}

/** The stake behind each option. */
class Count {
  readonly #byOption = new Map<VoteOption, Dec>();
  total = Dec.ZERO;

  of(option: VoteOption): Dec {
    return this.#byOption.get(option) ?? Dec.ZERO;
  }

  cast(seat: Seat, shares: Dec, options: readonly WeightedVoteOption[]): void {
    const power = shares.mulInt(seat.tokens).quo(seat.shares);
    for (const { option, weight } of options) {
      this.#byOption.set(option, this.of(option).add(power.mul(Dec.fromString(weight))));
    }
    this.total = this.total.add(power);
  }
}

function activeSeats(ctx: GovContext): Map<OperatorAddress, Seat> {
  const seats = new Map<OperatorAddress, Seat>();
  for (const { operator, tokens } of ctx.activeStake.activeValidators()) {
    if (tokens === 0n) continue;
    const shares = ctx.staking.validator(operator)?.delegatorShares ?? Dec.fromInteger(tokens);
    seats.set(operator, { tokens, shares, silentShares: shares, options: [] });
  }
  return seats;
}

function countVotes(ctx: GovContext, id: bigint, seats: ReadonlyMap<OperatorAddress, Seat>): Count {
  const count = new Count();
  for (const [[, voter], { options }] of state.votes.entries(ctx, { prefix: [id] })) {
    const ownSeat = seats.get(operatorOf(voter));
    if (ownSeat) ownSeat.options = options;
    for (const { operator, shares } of ctx.staking.delegationsOf(voter)) {
      const seat = seats.get(operator);
      if (!seat) continue;
      seat.silentShares = seat.silentShares.sub(shares);
      count.cast(seat, shares, options);
    }
  }
  for (const seat of seats.values()) if (seat.options.length > 0) count.cast(seat, seat.silentShares, seat.options);
  return count;
}

function judge(count: Count, activeTokens: bigint, params: Params, expedited: boolean): Omit<Outcome, "result"> {
  const fails = (burnsDeposits = false) => ({ passes: false, burnsDeposits });
  if (activeTokens === 0n) return fails();
  const turnout = count.total.quo(Dec.fromInteger(activeTokens));
  if (turnout.lt(Dec.fromString(params.quorum))) return fails(params.burnVoteQuorum);
  const decided = count.total.sub(count.of(VoteOption.ABSTAIN));
  if (decided.isZero()) return fails();
  const vetoes = count.of(VoteOption.NO_WITH_VETO).quo(count.total);
  if (vetoes.gt(Dec.fromString(params.vetoThreshold))) return fails(params.burnVoteVeto);
  const support = count.of(VoteOption.YES).quo(decided);
  return { passes: support.gt(Dec.fromString(termsOf(params, expedited).threshold)), burnsDeposits: false };
}

/** How the vote would end now. It changes nothing. */
export function tally(ctx: GovContext, { id, expedited }: Proposal): Outcome {
  const seats = activeSeats(ctx);
  const count = countVotes(ctx, id, seats);
  const activeTokens = sum(Array.from(seats.values(), ({ tokens }) => tokens));
  const tokensFor = (option: VoteOption) => count.of(option).truncate().toString();
  return {
    ...judge(count, activeTokens, state.params.require(ctx), expedited),
    result: {
      yesCount: tokensFor(VoteOption.YES),
      abstainCount: tokensFor(VoteOption.ABSTAIN),
      noCount: tokensFor(VoteOption.NO),
      noWithVetoCount: tokensFor(VoteOption.NO_WITH_VETO),
    },
  };
}
