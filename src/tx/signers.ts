import type { Tx } from "#proto/cosmos/tx";
import { type AccountAddress, type AddressCodecs, accountOf } from "../crypto/address.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import type { Fields, MessageType } from "../encoding/protobuf/descriptor.ts";
import { contentOf, requireType } from "../encoding/protobuf/registry.ts";
import { memoizeWeakly } from "../structures/memoize.ts";

const signerFields = memoizeWeakly((type: MessageType<object>) => type.fields.filter((field) => field.signer));

function signersIn(type: MessageType<object>, message: object, addresses: AddressCodecs): AccountAddress[] {
  const fields = signerFields(type);
  if (fields.length === 0) throw new Error(`no cosmos.msg.v1.signer option found for message ${type.name}`);
  const signers: AccountAddress[] = [];
  for (const field of fields) {
    const held = (message as Fields)[field.property];
    for (const value of Array.isArray(held) ? held : [held]) {
      if (field.kind === "message") for (const inner of signersIn(field.type, value, addresses)) signers.push(inner);
      else signers.push(field.operator ? accountOf(addresses.operator.parse(value)) : addresses.account.parse(value));
    }
  }
  return signers;
}

/** The accounts that must sign a message. */
export const signersOf = (message: Any, addresses: AddressCodecs): AccountAddress[] =>
  signersIn(requireType(message.typeUrl), contentOf(message), addresses);

/** In the order of their signatures: each message's signers, then whoever else pays the fee. */
export function txSigners(
  { body, authInfo }: Pick<Tx, "body" | "authInfo">,
  addresses: AddressCodecs,
): AccountAddress[] {
  const signers = body?.messages.flatMap((message) => signersOf(message, addresses)) ?? [];
  if (authInfo?.fee?.payer) signers.push(addresses.account.parse(authInfo.fee.payer));
  return [...new Set(signers)];
}
