// Whom a transaction is from, and the key and the numbers that sign for them.

import { type AccountNumbers, fetchAccount, fetchAccountOrNew } from "../../client/account.ts";
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { Key } from "../../client/keyring/records.ts";
import { QueryError } from "../../client/query.ts";
import { keyringSigner, type Signer } from "../../client/tx/sign.ts";
import { type AccountAddress, type AddressCodecs, operatorOf } from "../../crypto/address.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError, explained, failIn, inContext } from "../../errors/explained-error.ts";
import type { Connection } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { openKeyring } from "../keys/keyring.ts";
import type { TxFlags } from "./flags.ts";

export interface Account {
  /** In bech32. Empty when nobody is named. */
  readonly address: string;
  /** The same bytes as a validator's operator address, in bech32. */
  readonly operator: string;
  /** Absent where nothing will be signed and an address was given. */
  readonly key?: Key;
}

const accountAt = (address: AccountAddress, { account, operator }: AddressCodecs): Account => ({
  address: account.format(address),
  operator: operator.format(operatorOf(address)),
});

const addressIn = (typed: string, { account }: AddressCodecs) => attempt(() => account.parseWithPlainError(typed));

/** By name or by address. */
export function findKey(keyring: Keyring, typed: string, addresses: AddressCodecs): Promise<Key> {
  const address = addressIn(typed, addresses);
  return address === undefined ? keyring.get(typed) : keyring.getByAddress(address, addresses);
}

/** gaiad takes only an address here, and does not open the keyring. A name is looked up all the same. */
async function simulatedAddress(keyring: Keyring, from: string, { account }: AddressCodecs): Promise<AccountAddress> {
  try {
    return account.parseWithPlainError(from);
  } catch (error) {
    const key = await keyring.get(from).catch(() => undefined);
    if (key) return key.address;
    throw inContext("a valid bech32 address must be provided in simulation mode", error, [
      "Give --from an address, or a name from `icsd keys list`.",
    ]);
  }
}

async function accountCalled(context: Context, flags: TxFlags, from: string): Promise<Account> {
  if (from === "") return { address: "", operator: "" };
  const { addresses } = context;
  if (flags["dry-run"])
    return accountAt(await simulatedAddress(openKeyring(context, flags), from, addresses), addresses);
  const address = flags["generate-only"] ? addressIn(from, addresses) : undefined;
  if (address !== undefined) return accountAt(address, addresses);
  const key = await findKey(openKeyring(context, flags), from, addresses);
  return { ...accountAt(key.address, addresses), key };
}

/** It is --from or --impersonate, unless the command names its sender in an argument. */
export async function findAccount(context: Context, flags: TxFlags, named?: string): Promise<Account> {
  if (flags.impersonate === "") {
    return accountCalled(context, flags, named ?? flags.from).catch(
      failIn("failed to convert address field to address"),
    );
  }
  const { impersonatedAddress } = await import("./impersonation.ts");
  const account = accountAt(impersonatedAddress(context, flags), context.addresses);
  if (named === undefined || [flags.impersonate, account.address].includes(named)) return account;
  throw new ExplainedError(`the sender is ${named}, and --impersonate names ${account.address}`, [
    "Give the same in both places.",
  ]);
}

const OFFLINE_ROUTE = [
  "1. Write the transaction: run this command with --generate-only > unsigned.json",
  "2. Sign it where the key is: gaiad tx sign unsigned.json --from KEY --ledger --sign-mode amino-json > signed.json",
  "3. Send it: icsd tx broadcast signed.json",
];

export async function signerOf(context: Context, flags: TxFlags, { key, address }: Account): Promise<Signer> {
  if (flags.impersonate !== "") throw new ExplainedError("--impersonate signs nothing", ["Name a key with --from."]);
  if (flags.ledger || key?.type === "ledger") {
    throw new ExplainedError("icsd cannot sign with a Ledger device", OFFLINE_ROUTE);
  }
  const keyring = openKeyring(context, flags);
  return keyringSigner(keyring, key ?? (await findKey(keyring, address, context.addresses)), context.addresses);
}

export function offlineNumbers(flags: TxFlags): AccountNumbers {
  const { "account-number": accountNumber, sequence = flags.unordered ? 0n : undefined } = flags;
  if (accountNumber !== undefined && sequence !== undefined) return { accountNumber, sequence };
  throw new ExplainedError("account-number and sequence must be set in offline mode", [
    "Read both on a connected machine, with: icsd query auth account-info ADDRESS",
  ]);
}

/** From the node, or from the flags under --offline. `address` is in bech32. */
export async function accountNumbers(chain: Connection, flags: TxFlags, address: string): Promise<AccountNumbers> {
  if (flags.offline) return offlineNumbers(flags);
  try {
    return await (flags.impersonate === "" ? fetchAccount : fetchAccountOrNew)(await chain.node(), address);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const unfunded = `The chain has never seen ${address}. An account begins when it is first sent coins.`;
    throw explained(error, [...(await chain.wrongChainHints()), ...(error.status === "NotFound" ? [unfunded] : [])]);
  }
}
