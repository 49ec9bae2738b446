import { BaseAccount, Query } from "#proto/cosmos/auth";
import type { MessageType } from "../encoding/protobuf/descriptor.ts";
import { requireType } from "../encoding/protobuf/registry.ts";
import type { Node } from "../node/node.ts";
import { ifFound, query } from "./query.ts";

/** The two numbers that tie a signature to one use by one account. */
export interface AccountNumbers {
  readonly accountNumber: bigint;
  readonly sequence: bigint;
}

/** Every other kind of account wraps a simpler one as its first field. */
function baseAccountOf(type: MessageType<object>, account: object): BaseAccount {
  if (type === BaseAccount) return BaseAccount.create(account);
  const [inner] = type.fields;
  if (inner?.kind !== "message") throw new Error(`${type.name} is not an account`);
  return baseAccountOf(inner.type, Reflect.get(account, inner.property) ?? inner.type.create());
}

/** For a caller that is about to sign. `address` is in bech32. */
export async function fetchAccount(node: Node, address: string): Promise<AccountNumbers> {
  await node.takeTurn?.();
  const { accountNumber, sequence } = await peekAtAccount(node, address);
  return { accountNumber, sequence };
}

/** For a caller that can do with numbers that another command may be about to use. */
export async function peekAtAccount(node: Node, address: string): Promise<BaseAccount> {
  const { account } = await query(node, Query.account, { address });
  if (!account) throw new Error(`the node's reply holds no account for ${address}`);
  const type = requireType(account.typeUrl);
  return baseAccountOf(type, type.decode(account.value));
}

/** For an impersonated account, which its first transaction makes if the chain has never seen it. */
export const fetchAccountOrNew = async (node: Node, address: string): Promise<AccountNumbers> =>
  (await ifFound(fetchAccount(node, address))) ?? { accountNumber: 0n, sequence: 0n };
