import { peekAtAccount } from "../../client/account.ts";
import { encodeBech32, PROVIDER_PREFIX } from "../../crypto/address.ts";
import { secp256k1 } from "../../crypto/keys.ts";
import { FIRST_FORK_ACCOUNT } from "../../home/new-genesis.ts";
import type { Node } from "../../node/node.ts";
import { accountKeyCalled } from "../keys/members.ts";

/** The key that holds the delegations and the coins of everyone who is not copied. */
export const STAND_IN = "others";

/** Told by the stand-in's account number, which nobody can bring about on another chain. */
export async function isFork(node: Node): Promise<boolean> {
  const address = encodeBech32(PROVIDER_PREFIX, secp256k1.address(secp256k1.publicKey(accountKeyCalled(STAND_IN))));
  const account = await peekAtAccount(node, address).catch(() => undefined);
  return account !== undefined && account.accountNumber / FIRST_FORK_ACCOUNT === 1n;
}
