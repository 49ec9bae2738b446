import { parseTime } from "../../encoding/time.ts";
import type { Misses } from "../../survey/downtime.ts";
import type { Duty } from "../../survey/status/duty.ts";
import { mustSignNow } from "../../survey/status/node-key.ts";
import type { ValidatorStatus } from "../../survey/status/validator.ts";
import { epochText, timeText } from "../../survey/words.ts";
import { labelled, paragraphs, table, wrapped } from "../../text/layout.ts";
import { counted, minuteTime, shortTime } from "../../text/words.ts";
import { problemLines } from "./problems.ts";

const missesText = ({ missed, window, left }: Misses): string =>
  `${missed} of the last ${window} blocks, ${left} more before jail`;

function summaryLines(status: ValidatorStatus): string[] {
  const { standing, jailed_until, missed_blocks } = status;
  const height = BigInt(status.next_epoch_height);
  return labelled([
    ["Validator", status.moniker],
    ["Operator", status.operator_address],
    ["Provider key", status.provider_key],
    ["Standing", `${status.tombstoned ? "tombstoned" : standing}, power ${status.power}`],
    ...(jailed_until ? [["Jailed until", timeText(parseTime(jailed_until), parseTime(status.time))]] : []),
    ...(missed_blocks ? [["Missed", missesText(missed_blocks)]] : []),
    ["Next epoch", epochText({ height, blocks: height - BigInt(status.height) })],
    ...(status.node_key ? [["Node's key", status.node_key]] : []),
  ]);
}

function dutyLines({ consumers }: ValidatorStatus, all: boolean): string[] {
  if (consumers.length === 0) return ["There are no consumers."];
  const shown = consumers.filter(({ concerns }) => all || concerns);
  const rows = shown.map((duty) => [duty.consumer_id, duty.chain_id, duty.must_sign, `it ${duty.reason}`]);
  const folded = consumers.length - shown.length;
  return [
    ...(rows.length > 0 ? table([["ID", "CHAIN ID", "MUST SIGN", "WHY"], ...rows], [1, 3]) : []),
    ...(folded > 0
      ? [`It has no part in ${counted(folded, rows.length > 0 ? "other consumer" : "consumer")}. See --all.`]
      : []),
  ];
}

/** Where it signs, is about to, or has chosen a key. */
const keyedDuties = ({ consumers, provider_key }: ValidatorStatus): Duty[] =>
  consumers.filter(({ must_sign, key, phase }) => must_sign !== "no" || (key !== provider_key && phase !== "stopped"));

function startText(duty: Duty, epoch: string): string {
  const { must_sign, spawn_time } = duty;
  if (mustSignNow(duty)) return "now";
  if (must_sign === "from launch") return spawn_time ? minuteTime(spawn_time) : "launch, not set";
  if (must_sign === "no") return "not in use";
  return must_sign === "from next epoch" ? epoch : arrivalText(duty.key_stage, "once relayed");
}

const arrivalText = (stage: Duty["key_stage"], otherwise: string): string =>
  stage === "received" ? "within 2 blocks" : otherwise;

function keyLines(status: ValidatorStatus): string[] {
  const marked = (key: string) => (key === status.provider_key ? `${key}*` : key);
  const epoch = `height ${status.next_epoch_height}`;
  const rows = keyedDuties(status).flatMap((duty) => {
    const { consumer_id: id, key, key_stage, next_key, next_key_stage: stage } = duty;
    const nextStart = duty.next_key_awaits_epoch ? epoch : arrivalText(stage, "once relayed");
    return [
      [id, marked(key), key_stage ?? "assigned", startText(duty, epoch)],
      ...(next_key && stage ? [[id, marked(next_key), stage, nextStart]] : []),
    ];
  });
  if (rows.length === 0) return [];
  const footnote = rows.some(([, key]) => key?.endsWith("*")) ? ["* Its provider key."] : [];
  return [...table([["ID", "KEY", "STAGE", "FROM"], ...rows]), ...footnote];
}

/** `0.050000000000000000` is `5%`. */
const rateText = (rate: string): string => `${Number((Number(rate) * 100).toFixed(4))}%`;

function workLines({ consumers }: ValidatorStatus): string[] {
  const rows = consumers
    .filter(({ must_sign }) => must_sign !== "no")
    .map((duty) => {
      const { missed_blocks: misses, commission, earns_from_height } = duty;
      const absent = mustSignNow(duty) && !duty.seen ? "not seen" : "-";
      return [
        duty.consumer_id,
        misses ? `${misses.missed} of ${misses.window}` : absent,
        misses ? String(misses.left) : absent,
        commission ? rateText(commission) : "-",
        earns_from_height ? `height ${earns_from_height}` : "-",
      ];
    });
  if (rows.length === 0) return [];
  return [
    ...table([["ID", "MISSED", "LEFT BEFORE JAIL", "COMMISSION", "EARNS FROM"], ...rows]),
    ...(rows.some(([, missed]) => missed === "not seen")
      ? ["Only a consumer's own node shows who signs. Give --consumer-node ID=URL."]
      : []),
  ];
}

function slashSentences({ consumers }: ValidatorStatus): string[] {
  return consumers.flatMap(({ consumer_id: id, slashable_until: end, replaced_keys }) => [
    ...(end ? [`Consumer ${id} is stopped, and a double sign there can slash until ${shortTime(end)}.`] : []),
    ...replaced_keys.map(({ address, slashable_until }) => {
      const until = slashable_until ? shortTime(slashable_until) : "the consumer has matured the change";
      return `On consumer ${id}, the replaced key ${address} can slash until ${until}.`;
    }),
  ]);
}

/** A key that is not right where it is needed is among the problems. */
const VERDICTS = {
  right: "is the one that the chain expects",
  "right until next epoch": "must sign until the consumer has received the next epoch's change",
  "right until received": "must sign until the consumer has received its replacement",
} as const;

function nodeKeySentences(status: ValidatorStatus): string[] {
  if (!status.node_key) return [];
  const duties = keyedDuties(status);
  const sentences = Object.entries(VERDICTS).flatMap(([verdict, text]) => {
    const ids = duties.filter(({ node_key }) => node_key === verdict).map(({ consumer_id }) => consumer_id);
    return ids.length > 0 ? [`On consumer${ids.length > 1 ? "s" : ""} ${ids.join(", ")}, the node's key ${text}.`] : [];
  });
  return status.node_key === status.provider_key
    ? ["The node's key is the validator's provider key.", ...sentences]
    : sentences;
}

export const validatorStatusLines = (status: ValidatorStatus, { all }: { readonly all: boolean }): string[] =>
  paragraphs([
    summaryLines(status),
    dutyLines(status, all),
    keyLines(status),
    workLines(status),
    slashSentences(status).flatMap((sentence) => wrapped(sentence)),
    nodeKeySentences(status).flatMap((sentence) => wrapped(sentence)),
    problemLines(status.problems, { names: true }),
  ]);
