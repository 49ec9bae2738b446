import { Tx } from "#proto/cosmos/tx";
import type { TxResult } from "#proto/tendermint/abci";
import { sha256 } from "../../crypto/hash.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { ChainError } from "../../errors/chain-error.ts";
import type { Node } from "../../node/node.ts";
import { fetchAccount } from "../account.ts";
import { buildTx, type TxOptions } from "./build.ts";
import { DEFAULT_WAIT, waitForTx } from "./results.ts";
import { type Signer, signTx } from "./sign.ts";
import { adjustedGas, simulate } from "./simulate.ts";

/** A block can cost more than its simulation did, since the state moves on in between. */
const GAS_MARGIN = 1.5;

export interface SendOptions extends TxOptions {
  /** Asked of the node when left out. */
  readonly chainId?: string;
}

function requireSuccess({ code, codespace, log }: { code: number; codespace: string; log: string }): void {
  if (code !== 0) throw new ChainError(codespace, code, log);
}

/**
 * Signs and sends messages as one transaction, and waits for its block. Gas is estimated unless it is given.
 * The chain's refusal, in CheckTx or in the block, is thrown as a `ChainError`; a failed estimate as a `QueryError`.
 */
export async function sendMessages(
  node: Node,
  signer: Signer,
  messages: readonly Any[],
  options: SendOptions = {},
): Promise<TxResult> {
  const account = await fetchAccount(node, signer.address);
  const chainId = options.chainId ?? (await node.status()).nodeInfo.network;
  const simulated = () => simulate(node, buildTx(messages, options), { ...account, publicKey: signer.publicKey });
  const gas = options.gas ?? adjustedGas(await simulated(), GAS_MARGIN);
  const bytes = Tx.encode(await signTx(buildTx(messages, { ...options, gas }), signer, { chainId, ...account }));
  requireSuccess(await node.broadcast(bytes));
  const found = await waitForTx(node, sha256(bytes), DEFAULT_WAIT);
  requireSuccess(found.result);
  return found;
}
