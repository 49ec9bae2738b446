import { PubKey } from "#proto/cosmos/crypto/secp256k1";
import { SignMode } from "#proto/cosmos/signing";
import { Tx } from "#proto/cosmos/tx";
import { ResponseCheckTx } from "#proto/tendermint/abci";
import { fetchAccountOrNew } from "../../client/account.ts";
import { feeAmount } from "../../client/tx/build.ts";
import type { Signer } from "../../client/tx/sign.ts";
import { withSignatures } from "../../client/tx/signatures.ts";
import { addressCodecs, moduleAddress, PROVIDER_PREFIX } from "../../crypto/address.ts";
import { fromBase64, toBase64 } from "../../encoding/bytes.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { requireImpersonation } from "../../engine/settings.ts";
import type { Node } from "../../node/node.ts";
import { txSigners } from "../../tx/signers.ts";
import { IMPERSONATION, transactionOf } from "../../tx/transaction.ts";
import type { Impersonation } from "../devnet.ts";
import { marketPriceOn } from "../fees.ts";
import { memberCalled, OPERATOR } from "../keys/members.ts";
import type { LocalChain } from "../storage/storage.ts";

const addresses = addressCodecs(PROVIDER_PREFIX);

/** Stands in for an account's key. Only `trustingNode` takes what it signs. */
export const impersonator = (address: string): Signer => ({
  address,
  publicKey: pack(PubKey, PubKey.create()),
  sign: async () => IMPERSONATION,
});

/** The one way in for an impersonated transaction. No server is ever given this node. */
export const trustingNode = ({ engine, node }: LocalChain): Node => ({
  ...node,
  broadcast: (tx) => engine.broadcast(tx, { mayImpersonate: true }),
});

/** A passed proposal's messages pay no fee, and governance holds only deposits. So the operator pays a market's. */
function paidForGovernance(local: LocalChain, tx: Tx): Tx {
  const [price, { authInfo }] = [marketPriceOn(local), tx];
  if (!price || !authInfo?.fee || authInfo.fee.payer || authInfo.fee.granter) return tx;
  if (txSigners(tx, addresses)[0] !== moduleAddress("gov")) return tx;
  const { amount: offered, gasLimit } = authInfo.fee;
  const amount = offered.length > 0 ? offered : feeAmount(gasLimit, { gasPrices: [price] });
  const payer = addresses.account.format(memberCalled(OPERATOR).address);
  return { ...tx, authInfo: { ...authInfo, fee: { ...authInfo.fee, amount, payer } } };
}

/** Sends a transaction as whoever must sign it. */
export async function impersonate(local: LocalChain, unsigned: string): Promise<Impersonation> {
  if (local.home) requireImpersonation(local.home);
  const draft = paidForGovernance(local, Tx.decode(fromBase64(unsigned)));
  const data = { single: { mode: SignMode.DIRECT, signature: IMPERSONATION } };
  const claims = txSigners(transactionOf(draft), addresses).map(async (signer) => {
    const { sequence } = await fetchAccountOrNew(local.node, addresses.account.format(signer));
    return { data, sequence };
  });
  const tx = Tx.encode(withSignatures(draft, await Promise.all(claims)));
  const verdict = await trustingNode(local).broadcast(tx);
  return { tx: toBase64(tx), verdict: toBase64(ResponseCheckTx.encode(verdict)) };
}
