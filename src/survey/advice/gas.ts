import type { Tx } from "#proto/cosmos/tx";
import { peekAtAccount } from "../../client/account.ts";
import { DEFAULT_GAS } from "../../client/tx/build.ts";
import { adjustedGas, simulate } from "../../client/tx/simulate.ts";
import type { Node } from "../../node/node.ts";
import { IMPERSONATION } from "../../tx/transaction.ts";
import { type Finding, warn } from "./finding.ts";

/** A simulation uses a little less than the block does. */
const MARGIN = 1.1;

/** Tries a transaction as `sender`, to see whether the default limit covers it. */
export async function checkDefaultGas(
  connect: () => Promise<Node>,
  build: () => Tx,
  sender: string,
  isImpersonated = false,
): Promise<Finding[]> {
  const node = await connect();
  const { sequence } = await peekAtAccount(node, sender);
  const trial = await simulate(node, build(), { sequence, signature: isImpersonated ? IMPERSONATION : undefined });
  if (adjustedGas(trial, MARGIN) <= DEFAULT_GAS) return [];
  const needed = adjustedGas(trial, 1);
  return warn(
    `The default gas of ${DEFAULT_GAS} ${needed > DEFAULT_GAS ? "will" : "may"} not be enough: this needs about ${needed}.`,
    "Add --gas auto --gas-adjustment 1.5. A transaction that runs out of gas still pays its fee.",
  );
}
