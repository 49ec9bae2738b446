import { Tx } from "#proto/cosmos/tx";
import { ResponseCheckTx } from "#proto/tendermint/abci";
import { type AccountAddress, accountOf, decodeBech32, moduleAddress } from "../../crypto/address.ts";
import { fromBase64, toBase64 } from "../../encoding/bytes.ts";
import { requireImpersonation } from "../../engine/settings.ts";
import { ExplainedError, inContext } from "../../errors/explained-error.ts";
import { connectionOf } from "../chain/connection.ts";
import { withDevnet } from "../devnet/turn.ts";
import type { Context } from "../framework/context.ts";
import type { TxFlags } from "./flags.ts";

/** Whom --impersonate names. It is refused here, before anything is asked of a node, wherever it cannot work. */
export function impersonatedAddress({ home, addresses }: Context, flags: TxFlags): AccountAddress {
  if (flags.node !== "") {
    throw new ExplainedError("--impersonate works only on a home's own devnet, and a node is set", [
      "Nothing was sent. Leave out --node, ICSD_NODE and `node` in client.toml.",
      "To try this on a real chain's state, copy it first: icsd devnet init --fork URL",
    ]);
  }
  requireImpersonation(home);
  const typed = flags.impersonate;
  if (typed === "gov") return moduleAddress(typed);
  try {
    const isOperator = decodeBech32(typed).prefix.endsWith("valoper");
    return isOperator ? accountOf(addresses.operator.parse(typed)) : addresses.account.parse(typed);
  } catch (error) {
    throw inContext("--impersonate", error, ["It takes an account's address, a validator's operator address, or gov."]);
  }
}

/** Goes by the devnet's own route, and never by a node's. Gives the transaction as it was sent. */
export async function sendImpersonated(
  context: Context,
  flags: TxFlags,
  tx: Tx,
): Promise<[Uint8Array, ResponseCheckTx]> {
  impersonatedAddress(context, flags);
  await connectionOf(context, flags).release();
  const sent = await withDevnet(context, (devnet) => devnet.impersonate({ tx: toBase64(Tx.encode(tx)) }));
  return [fromBase64(sent.tx), ResponseCheckTx.decode(fromBase64(sent.verdict))];
}
