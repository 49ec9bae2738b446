import { Query as AuthQuery } from "#proto/cosmos/auth";
import { Query as BankQuery, MsgSend } from "#proto/cosmos/bank";
import { query, queryAll } from "../../client/query.ts";
import { sendMessages } from "../../client/tx/send.ts";
import { keyringSigner } from "../../client/tx/sign.ts";
import { providerAddresses as addresses } from "../../crypto/address.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { gasPricesOn } from "../fees.ts";
import { memberCalled, RELAYER } from "../keys/members.ts";
import type { Network } from "../network.ts";

/** Of the first funded account, the relayer gets one part in this many. */
const SHARE = 100n;

/** A devnet's own genesis has the relayer's account. On any other provider, a key of the keyring pays for it. */
export async function fundRelayer({ provider, storage: { keyring } }: Network): Promise<void> {
  const { node } = provider;
  const toAddress = addresses.account.format(memberCalled(RELAYER).address);
  if (await query(node, AuthQuery.account, { address: toAddress }).catch(() => undefined)) return;
  for (const key of (await keyring.list()).filter(({ type }) => type === "local")) {
    const signer = keyringSigner(keyring, key, addresses);
    const { balances } = await queryAll(node, BankQuery.spendableBalances, { address: signer.address });
    const amount = balances
      .map((coin) => ({ ...coin, amount: coin.amount / SHARE }))
      .filter((coin) => coin.amount > 0n);
    if (amount.length === 0) continue;
    const gift = pack(MsgSend, { fromAddress: signer.address, toAddress, amount });
    await sendMessages(node, signer, [gift], { gasPrices: gasPricesOn(provider) });
    return;
  }
  throw new ExplainedError("the relayer has no account on the provider, and no key of the test keyring can fund one", [
    `Send some coins to ${toAddress}.`,
  ]);
}
