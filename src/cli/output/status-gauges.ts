import type { Misses } from "../../survey/downtime.ts";
import { KEY_STAGES, type KeyStage } from "../../survey/key-stage.ts";
import type { ConsumerStatus } from "../../survey/status/consumer.ts";
import type { Duty } from "../../survey/status/duty.ts";
import { mustSignNow } from "../../survey/status/node-key.ts";
import type { ValidatorStatus } from "../../survey/status/validator.ts";
import { gauge, type Labels, type Sample, timeGauge } from "./prometheus.ts";

const missGauges = (misses: Misses | null, labels?: Labels): Sample[] => [
  ...gauge("missed_blocks", misses?.missed, labels),
  ...gauge("missed_blocks_allowed", misses?.allowed, labels),
];

const stageGauge = (stage: KeyStage | null, labels: Labels): Sample[] =>
  gauge("key_stage", stage && KEY_STAGES.indexOf(stage), labels);

function dutyGauges(duty: Duty): Sample[] {
  const on = { consumer_id: duty.consumer_id };
  return [
    ...gauge("consumer_info", 1, { ...on, chain_id: duty.chain_id, phase: duty.phase }),
    ...gauge("consumer_seen", duty.seen, on),
    ...gauge("must_sign", mustSignNow(duty), on),
    ...stageGauge(duty.key_stage, { ...on, key: "present" }),
    ...stageGauge(duty.next_key_stage, { ...on, key: "next" }),
    ...missGauges(duty.missed_blocks, on),
    ...gauge("commission_rate", duty.commission, on),
    ...gauge("earns_from_height", duty.earns_from_height, on),
    ...timeGauge("slashable_until_timestamp_seconds", duty.slashable_until, on),
  ];
}

export function validatorGauges(status: ValidatorStatus, { all }: { readonly all: boolean }): Sample[] {
  const { moniker, operator_address, standing } = status;
  return [
    ...gauge("provider_height", status.height),
    ...gauge("validator_info", 1, { moniker, operator_address, standing }),
    ...gauge("validator_power", status.power),
    ...gauge("validator_jailed", standing === "jailed"),
    ...gauge("validator_tombstoned", status.tombstoned),
    ...timeGauge("validator_jailed_until_timestamp_seconds", status.jailed_until),
    ...missGauges(status.missed_blocks),
    ...status.consumers.filter(({ concerns }) => all || concerns).flatMap(dutyGauges),
  ];
}

export function consumerGauges(status: ConsumerStatus): Sample[] {
  const { chain_id, name, phase, blocks, changes, rewards } = status;
  const reportsIn = (wanted: string) =>
    blocks && status.downtime_reports.filter(({ state }) => state === wanted).length;
  return [
    ...gauge("provider_height", status.height),
    ...gauge("consumer_info", 1, { chain_id, name, phase }),
    ...gauge("consumer_seen", blocks !== null),
    ...gauge("consumer_height", blocks?.height),
    ...timeGauge("consumer_block_timestamp_seconds", blocks?.time),
    ...gauge("consumer_making_blocks", blocks?.making),
    ...timeGauge("consumer_spawn_timestamp_seconds", status.spawn_time),
    ...timeGauge("consumer_deletion_timestamp_seconds", status.deletion_time),
    ...gauge("consumer_would_launch", status.launch?.would_launch),
    ...status.validators.flatMap(({ moniker, operator_address, power, key_stage, signing, missed_blocks }) => {
      const who = { moniker, operator_address };
      return [
        ...gauge("consumer_power", power, who),
        ...gauge("signing", signing, who),
        ...stageGauge(key_stage, who),
        ...missGauges(missed_blocks, who),
      ];
    }),
    ...status.clients.flatMap(({ id, host, status: state, expires }) => [
      ...gauge("client_active", state === "active", { host, client_id: id }),
      ...timeGauge("client_expiry_timestamp_seconds", expires, { host, client_id: id }),
    ]),
    ...gauge("channel_open", changes && status.channel?.state === "open"),
    ...(["queued", "unacknowledged", "unreceived"] as const).flatMap((state) =>
      gauge("waiting_changes", changes?.[state], { state }),
    ),
    ...timeGauge("change_timeout_timestamp_seconds", changes?.times_out),
    ...gauge("slash_meter", status.slash_meter),
    ...["queued", "sent", "bounced"].flatMap((state) => gauge("downtime_reports", reportsIn(state), { state })),
    ...rewards.pool.flatMap(({ denom, amount, allowed }) =>
      gauge("rewards_in_pool", amount, { denom, allowed: String(allowed) }),
    ),
    ...gauge("reward_earners", rewards.earners.length),
  ];
}
