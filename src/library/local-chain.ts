import { TxMsgData } from "#proto/cosmos/abci";
import { query } from "../client/query.ts";
import { sendMessages } from "../client/tx/send.ts";
import { privateKeySigner } from "../client/tx/sign.ts";
import { addressCodecs, governanceOf, operatorOf } from "../crypto/address.ts";
import { gasPricesOn } from "../devnet/fees.ts";
import { memberCalled } from "../devnet/keys/members.ts";
import type { LocalChain } from "../devnet/storage/storage.ts";
import { NO_BYTES } from "../encoding/bytes.ts";
import { txHash } from "../tx/transaction.ts";
import type { Chain } from "./chain.ts";
import { complete, message } from "./messages.ts";

/** Ample, so that nothing is simulated first and a refusal comes with its code. */
export const DEFAULT_GAS = 10_000_000n;

/** Finds the chain afresh, since a revert may have replaced it, and runs the work while nothing else changes it. */
type InTurn = <T>(work: (chain: LocalChain) => Promise<T>) => Promise<T>;

export function localChain(prefix: string, inTurn: InTurn): Chain {
  const addresses = addressCodecs(prefix);
  return {
    address: (name) => addresses.account.format(memberCalled(name).address),
    operatorAddress: (name) => addresses.operator.format(operatorOf(memberCalled(name).address)),
    governance: governanceOf(addresses),
    send: (from, method, fields, { gas = DEFAULT_GAS } = {}) =>
      inTurn(async (local) => {
        const [{ node }, gasPrices] = [local, gasPricesOn(local)];
        const signer = privateKeySigner(memberCalled(from).privateKey, addresses);
        const { tx, height, result } = await sendMessages(node, signer, [message(method, fields)], { gas, gasPrices });
        const [packed] = TxMsgData.decode(result.data).msgResponses;
        const response = method.response.decode(packed?.value ?? NO_BYTES);
        return { response, hash: txHash(tx), height, gasUsed: result.gasUsed, events: result.events };
      }),
    query: (method, fields, { height } = {}) =>
      inTurn(({ node }) => query(node, method, fields ? complete(method.request, fields) : {}, height)),
  };
}
