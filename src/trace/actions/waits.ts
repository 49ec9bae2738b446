import { Query } from "#proto/ccv/provider-query";
import { formatDuration, SECOND } from "../../encoding/time.ts";
import { PROVIDER } from "../cast.ts";
import { duration, integer, optional, uint32 } from "../readers.ts";
import { action } from "./action.ts";

const POLL_INTERVAL = 5n * SECOND;

export const waitActions = {
  WaitTime: action({ WaitTime: duration }, (stage, { WaitTime }) => stage.waitTime(WaitTime)),
  Advance: action({ Time: duration, Blocks: optional(uint32) }, (stage, { Time, Blocks = 1 }) =>
    stage.advance(Blocks, Time),
  ),
  SlashMeterReplenishment: action({ TargetValue: integer, Timeout: duration }, async (stage, given) => {
    const read = async () => (await stage.query(PROVIDER, Query.queryThrottleState)).slashMeter;
    let meter = await read();
    if (meter >= 0n) throw new Error(`the slash meter is at ${meter}, and needs no replenishing`);
    for (let waited = 0n; meter < given.TargetValue; waited += POLL_INTERVAL) {
      if (waited > given.Timeout)
        throw new Error(`the slash meter is at ${meter} after ${formatDuration(given.Timeout)}`);
      await stage.waitTime(POLL_INTERVAL);
      meter = await read();
    }
  }),
};
