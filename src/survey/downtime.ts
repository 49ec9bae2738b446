// Missed blocks, and what a consumer has reported of them.
import { Query as ConsumerQuery } from "#proto/ccv/consumer";
import type { Params, ValidatorSigningInfo } from "#proto/cosmos/slashing";
import { Infraction } from "#proto/cosmos/staking";
import { type Querier, query } from "../client/query.ts";
import { addressFromBytes } from "../crypto/address.ts";
import { max } from "../encoding/integer.ts";
import { formatTimeToSecond, type Time } from "../encoding/time.ts";
import type { ConsumerAddress } from "../modules/provider/consumer-key.ts";
import { allowedMisses } from "../modules/slashing/params.ts";
import { type Problem, problem } from "./problems.ts";

export type Misses = ReturnType<typeof missesOf>;

export function missesOf({ missedBlocksCounter: missed }: ValidatorSigningInfo, params: Params) {
  const allowed = allowedMisses(params);
  return {
    missed: Number(missed),
    allowed: Number(allowed),
    /** One more than these jails. */
    left: Number(max(allowed - missed, 0n)),
    window: Number(params.signedBlocksWindow),
  };
}

export function missProblems(consumerId: string | null, name: string, misses: Misses | null): Problem[] {
  if (!misses || misses.missed === 0 || misses.missed * 10 < misses.allowed) return [];
  const { missed, allowed, left, window } = misses;
  const message = `${name} has missed ${missed} of the last ${window} blocks. ${allowed} are allowed, so ${left} more before jail.`;
  return [problem(missed * 2 >= allowed ? "missed_blocks_critical" : "missed_blocks", consumerId, message)];
}

/** A consumer's request that a validator be jailed, which the provider has not taken yet. */
export interface DowntimeReport {
  readonly signer: ConsumerAddress;
  /** Only the first is ever sent or bounced. The rest wait behind it. */
  readonly state: "queued" | "sent" | "bounced";
  /** When one that was bounced is sent again. */
  readonly retry: Time | undefined;
}

export async function readReports(consumer: Querier): Promise<DowntimeReport[]> {
  const { slashRecord, packetDataQueue } = await query(consumer, ConsumerQuery.queryThrottleState, {});
  const retry =
    slashRecord && !slashRecord.waitingOnReply
      ? slashRecord.sendTime + (await query(consumer, ConsumerQuery.queryParams, {})).params.retryDelayPeriod
      : undefined;
  return packetDataQueue.flatMap(({ slashPacketData: report }, place): DowntimeReport[] => {
    if (report?.infraction !== Infraction.DOWNTIME) return [];
    const signer = addressFromBytes<ConsumerAddress>(report.validator.address);
    if (place > 0 || !slashRecord) return [{ signer, state: "queued", retry: undefined }];
    return [{ signer, state: retry === undefined ? "sent" : "bounced", retry }];
  });
}

/** Follows "the report", as does `reportText`. */
export const bounceText = (retry: Time): string =>
  `was bounced by the slash meter, and is sent again after ${formatTimeToSecond(retry)}`;

export function reportText({ state, retry }: DowntimeReport): string {
  if (retry !== undefined) return bounceText(retry);
  return state === "sent" ? "is on its way to the provider" : "waits to be sent";
}
