// Prometheus's text format, as node_exporter's textfile collector reads it.
import { parseTime, SECOND } from "../../encoding/time.ts";
import { checkCode, type Problem } from "../../survey/problems.ts";
import { oneLine } from "../../text/layout.ts";

/** node_exporter drops a gauge that two files describe differently, so each has one description. */
const HELP = {
  check_status: "0 well, 1 warning, 2 critical, 3 unknown.",
  problems: "How many problems of a code were found.",
  provider_height: "The height of the provider's node.",
  validator_info: "A validator's names and standing.",
  validator_power: "Its power on the provider.",
  validator_jailed: "Whether it is jailed.",
  validator_tombstoned: "Whether it is tombstoned.",
  validator_jailed_until_timestamp_seconds: "When it may unjail.",
  missed_blocks: "Blocks missed in the slashing window. Without consumer_id, on the provider.",
  missed_blocks_allowed: "The most that may be missed without jail.",
  must_sign: "Whether the validator must sign the consumer's next block.",
  key_stage: "How far a key is known to have come: 0 assigned, 1 sent, 2 received, 3 signing.",
  commission_rate: "The validator's commission on the consumer.",
  earns_from_height: "The provider's height from which the validator is paid.",
  slashable_until_timestamp_seconds: "Until when a stopped consumer can slash.",
  consumer_info: "A consumer's names and phase.",
  consumer_seen: "Whether the consumer's own node was read.",
  consumer_height: "The height of the consumer's node.",
  consumer_block_timestamp_seconds: "The time of its last block.",
  consumer_making_blocks: "Whether it makes blocks.",
  consumer_spawn_timestamp_seconds: "Its spawn time.",
  consumer_deletion_timestamp_seconds: "When a stopped consumer is deleted.",
  consumer_would_launch: "Whether a launch would succeed now.",
  consumer_power: "A validator's power in the consumer's set.",
  signing: "Whether a validator signed the consumer's last committed block.",
  client_active: "Whether a light client is neither expired nor frozen.",
  client_expiry_timestamp_seconds: "When a light client expires.",
  channel_open: "Whether the consumer's channel is open.",
  waiting_changes: "Validator changes that are queued, unacknowledged or unreceived.",
  change_timeout_timestamp_seconds: "When the oldest waiting change times out, which stops the chain.",
  slash_meter: "The provider's slash meter. Below zero it bounces downtime reports.",
  downtime_reports: "Downtime reports that the provider has not taken.",
  rewards_in_pool: "Rewards that wait on the provider.",
  reward_earners: "How many validators a payout would reach.",
} as const;

export type Labels = Readonly<Record<string, string | null>>;

export interface Sample {
  readonly name: keyof typeof HELP;
  readonly labels: Labels;
  readonly value: string;
}

/** What is not known has no sample, and so cannot pass for a zero. */
export function gauge(name: Sample["name"], value: string | number | boolean | null | undefined, labels: Labels = {}) {
  if (value === null || value === undefined) return [];
  return [{ name, labels, value: String(typeof value === "boolean" ? Number(value) : value) }];
}

export const timeGauge = (name: Sample["name"], time: string | null | undefined, labels?: Labels): Sample[] =>
  gauge(name, time && String(parseTime(time) / SECOND), labels);

/** Two samples with the same labels would spoil the whole file, so like problems are counted. */
export function problemGauges(problems: readonly Problem[]): Sample[] {
  const kindOf = ({ code, consumer_id }: Problem) => `${code} ${consumer_id}`;
  const kinds = new Map(problems.map((found) => [kindOf(found), found]));
  return [
    ...gauge("check_status", checkCode(problems)),
    ...[...kinds].flatMap(([kind, { severity, code, consumer_id }]) =>
      gauge("problems", problems.filter((found) => kindOf(found) === kind).length, { severity, code, consumer_id }),
    ),
  ];
}

function sampleLine({ name, labels, value }: Sample, subject: Labels): string {
  const pairs = Object.entries({ ...subject, ...labels }).flatMap(([label, text]) =>
    text === null ? [] : [`${label}="${oneLine(text).replace(/[\\"]/g, "\\$&")}"`],
  );
  return `icsd_${name}{${pairs.join(",")}} ${value}\n`;
}

/** Every sample also gets the labels of `subject`. */
export function exposition(samples: readonly Sample[], subject: Labels): string {
  const families = Array.from(new Set(samples.map(({ name }) => name)), (name) => [
    `# HELP icsd_${name} ${HELP[name]}\n# TYPE icsd_${name} gauge\n`,
    ...samples.filter((sample) => sample.name === name).map((sample) => sampleLine(sample, subject)),
  ]);
  return families.flat().join("");
}
