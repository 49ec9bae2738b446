import type { Duty, ValidatorStatus } from "../../survey/status/validator.ts";
import { epochText } from "../../survey/words.ts";
import { labelled, paragraphs, table, wrapped } from "../../text/layout.ts";
import { shortTime } from "../../text/words.ts";

function summaryLines(status: ValidatorStatus): string[] {
  const height = BigInt(status.next_epoch_height);
  return labelled([
    ["Validator", status.moniker],
    ["Operator", status.operator_address],
    ["Provider key", status.provider_key],
    ["Standing", `${status.standing}, power ${status.power}`],
    ["Next epoch", epochText({ height, blocks: height - BigInt(status.height) })],
    ...(status.node_key ? [["Node's key", status.node_key]] : []),
  ]);
}

function dutyLines({ consumers }: ValidatorStatus): string[] {
  if (consumers.length === 0) return ["There are no consumers."];
  const rows = consumers.map((duty) => [duty.consumer_id, duty.chain_id, duty.must_sign, `it ${duty.reason}`]);
  return table([["ID", "CHAIN ID", "MUST SIGN", "WHY"], ...rows], [1, 3]);
}

/** Where it signs, is about to, or has chosen a key. */
const keyedDuties = ({ consumers, provider_key }: ValidatorStatus): Duty[] =>
  consumers.filter(({ must_sign, key }) => must_sign !== "no" || key !== provider_key);

function startText({ must_sign, spawn_time }: Duty, status: ValidatorStatus): string {
  if (must_sign === "no") return "not in use";
  if (must_sign === "from next epoch") return `height ${status.next_epoch_height}`;
  if (must_sign !== "from launch") return "now";
  return spawn_time ? shortTime(spawn_time) : "a launch, not yet set";
}

function keyLines(status: ValidatorStatus): string[] {
  const marked = (key: string) => (key === status.provider_key ? `${key}*` : key);
  const rows = keyedDuties(status).flatMap((duty) => [
    [duty.consumer_id, marked(duty.key), startText(duty, status)],
    ...(duty.next_key ? [[duty.consumer_id, marked(duty.next_key), `height ${status.next_epoch_height}`]] : []),
  ]);
  if (rows.length === 0) return [];
  const footnote = rows.some(([, key]) => key?.endsWith("*")) ? ["* Its provider key."] : [];
  return [...table([["ID", "KEY", "FROM"], ...rows]), ...footnote];
}

const VERDICTS = {
  right: "is the one that the chain expects",
  "right until next epoch": "is expected only until the next epoch",
  "right from next epoch": "is expected only from the next epoch, so keep the old node signing",
  wrong: "is not the one that the chain expects",
} as const;

function nodeKeySentences(status: ValidatorStatus): string[] {
  if (!status.node_key) return [];
  const duties = keyedDuties(status);
  const sentences = Object.entries(VERDICTS).flatMap(([verdict, text]) => {
    const ids = duties.filter(({ node_key }) => node_key === verdict).map(({ consumer_id }) => consumer_id);
    return ids.length > 0 ? [`On consumer${ids.length > 1 ? "s" : ""} ${ids.join(", ")}, the node's key ${text}.`] : [];
  });
  if (status.node_key === status.provider_key) return ["The node's key is the validator's provider key.", ...sentences];
  if (duties.some(({ node_key }) => node_key !== "wrong")) return sentences;
  return [...sentences, "No consumer expects the node's key until `tx provider assign-consensus-key`."];
}

export const validatorStatusLines = (status: ValidatorStatus): string[] =>
  paragraphs([
    summaryLines(status),
    dutyLines(status),
    keyLines(status),
    nodeKeySentences(status).flatMap((sentence) => wrapped(sentence)),
  ]);
