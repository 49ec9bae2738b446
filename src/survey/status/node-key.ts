// Whether a node has the key that it needs. A node serves one chain, and a validator may have another key on each.
import { type Problem, problem } from "../problems.ts";
import type { Duty } from "./duty.ts";

export interface KeyedDuty {
  readonly duty: Duty;
  /** Whether the node's key was ever assigned on this consumer, as far as the provider remembers. */
  readonly wasAssigned: boolean;
}

const SIGNS_NOW: readonly Duty["must_sign"][] = ["now", "until next epoch", "until received"];

export const mustSignNow = ({ must_sign }: Duty): boolean => SIGNS_NOW.includes(must_sign);

function mismatch(duty: Duty): Problem[] {
  const { consumer_id: id, must_sign, node_key, key, seen } = duty;
  if (must_sign === "no" || node_key === "unknown" || node_key === "right" || node_key?.startsWith("right until"))
    return [];
  if (!mustSignNow(duty)) {
    return [problem("key_not_expected", id, `The node's key is not the one that must sign ${must_sign}, ${key}`)];
  }
  const basis = seen ? "" : " as far as the provider can show";
  const advice = node_key === "wrong" ? "" : " It is the next one, so keep the old node signing.";
  return [problem("wrong_key", id, `The node's key is not the one that must sign now${basis}, ${key}.${advice}`)];
}

/** The node is taken to serve the consumers that know its key. If none does, it is wrong for them all. */
export function nodeKeyProblems(duties: readonly KeyedDuty[], isProviderKey: boolean): Problem[] {
  const knowsKey = ({ duty, wasAssigned }: KeyedDuty) =>
    wasAssigned || (duty.node_key !== "wrong" && duty.must_sign !== "no");
  const served = duties.some(knowsKey) ? duties.filter(knowsKey) : duties;
  const problems = served.flatMap(({ duty }) => mismatch(duty));
  if (isProviderKey || duties.some(knowsKey) || problems.length > 0) return problems;
  return [
    problem("wrong_key", null, "The node's key is not the validator's provider key, and no consumer expects it."),
  ];
}
