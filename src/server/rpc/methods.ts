import type { ServedChain } from "../served-chain.ts";
import { blockMethods } from "./blocks.ts";
import { consensusMethods } from "./consensus.ts";
import { controlMethods } from "./control.ts";
import { nodeMethods } from "./node.ts";
import type { RpcMethods } from "./protocol.ts";
import { transactionMethods } from "./transactions.ts";

/** Every method but those of a subscription, which need a WebSocket. */
export function rpcMethods(served: ServedChain): RpcMethods {
  const groups = [nodeMethods, blockMethods, consensusMethods, transactionMethods, controlMethods];
  return new Map(groups.flatMap((group) => Object.entries(group(served))));
}
