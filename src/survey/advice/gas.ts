import { DEFAULT_GAS } from "../../client/tx/build.ts";
import { adjustedGas } from "../../client/tx/simulate.ts";
import { type Finding, warn } from "./finding.ts";
import type { Trial } from "./trial.ts";

/** A simulation uses a little less than the block does. */
const MARGIN = 1.1;

/** Whoever chose a limit has chosen its margin too. */
export function checkGas({ result }: Trial, limit = DEFAULT_GAS): Finding[] {
  const isDefault = limit === DEFAULT_GAS;
  if (!result || adjustedGas(result, isDefault ? MARGIN : 1) <= limit) return [];
  const needed = adjustedGas(result, 1);
  const subject = isDefault ? "The default gas" : "The gas limit";
  return warn(
    `${subject} of ${limit} ${needed > limit ? "will" : "may"} not be enough: this needs about ${needed}.`,
    "Add --gas auto --gas-adjustment 1.5. A transaction that runs out of gas still pays its fee.",
  );
}
