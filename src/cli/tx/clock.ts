import type { Time } from "../../encoding/time.ts";
import { wallTime } from "../../engine/clock.ts";
import type { Connection } from "../chain/connection.ts";
import type { TxFlags } from "./flags.ts";

/** What a transaction's times count from. A home's own chain may have skipped ahead, and a file may go to any chain. */
export async function timeOfSending(chain: Connection, flags: TxFlags): Promise<Time> {
  if (!chain.isLocal || flags.offline || flags["generate-only"]) return wallTime();
  return (await (await chain.node()).nextBlockTime?.()) ?? wallTime();
}
