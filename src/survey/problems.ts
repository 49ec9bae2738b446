// What a check can find. Monitors match on these codes, so none is ever renamed.

const SEVERITIES = {
  wrong_key: "critical",
  missed_blocks_critical: "critical",
  downtime_reported: "critical",
  jailed: "critical",
  tombstoned: "critical",
  client_expired: "critical",
  client_frozen: "critical",
  set_empty: "critical",
  set_cannot_make_blocks: "critical",
  not_making_blocks: "critical",
  change_timed_out: "critical",
  consumer_stopped: "critical",

  key_changing: "warning",
  key_not_expected: "warning",
  missed_blocks: "warning",
  report_bounced: "warning",
  client_expiring: "warning",
  set_hangs_on_one: "warning",
  change_timing_out: "warning",
  launch_would_fail: "warning",
  launch_failed: "warning",
  stranded_rewards: "warning",

  node_unreachable: "unknown",
  node_behind: "unknown",
  wrong_chain: "unknown",
  key_unknown: "unknown",
  check_failed: "unknown",
} as const;

export type ProblemCode = keyof typeof SEVERITIES;
export type Severity = (typeof SEVERITIES)[ProblemCode];

export type Problem = {
  readonly severity: Severity;
  readonly code: ProblemCode;
  /** `null` for a problem on the provider. */
  readonly consumer_id: string | null;
  readonly message: string;
};

export const problem = (code: ProblemCode, consumerId: string | null, message: string): Problem => ({
  severity: SEVERITIES[code],
  code,
  consumer_id: consumerId,
  message,
});

/** What was not seen may be critical, so it goes before a warning. It never hides what was seen to be critical. */
const WORST_FIRST: readonly Severity[] = ["critical", "unknown", "warning"];

export const worstFirst = (problems: readonly Problem[]): Problem[] =>
  WORST_FIRST.flatMap((wanted) => problems.filter(({ severity }) => severity === wanted));

const PLUGIN_CODES = { warning: 1, critical: 2, unknown: 3 } as const;

/** As monitoring plugins exit. */
export function checkCode(problems: readonly Problem[]): number {
  const [worst] = worstFirst(problems);
  return worst ? PLUGIN_CODES[worst.severity] : 0;
}
