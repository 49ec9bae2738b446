import type { ConsumerList } from "../../survey/status/list.ts";
import { table } from "../../text/layout.ts";
import { consumerKind, minuteTime } from "../../text/words.ts";

export function consumerListLines({ consumers, classic }: ConsumerList): string[] {
  if (consumers.length === 0) return ["There are no such consumers."];
  const rows = consumers.map(({ consumer_id, chain_id, name, phase, top_n, spawn_time }) => [
    consumer_id,
    chain_id,
    name,
    phase,
    consumerKind(top_n, classic),
    spawn_time ? minuteTime(spawn_time) : "none",
  ]);
  return table([["ID", "CHAIN ID", "NAME", "PHASE", "KIND", "SPAWN TIME"], ...rows], [1, 2]);
}
