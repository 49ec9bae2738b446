import type { Tx } from "#proto/cosmos/tx";
import { type AccountAddress, type AddressCodecs, accountOf } from "../address.ts";
import type { Any } from "../protobuf/any.ts";
import type { Fields, MessageType } from "../protobuf/descriptor.ts";
import { requireType } from "../protobuf/registry.ts";

function signersIn(type: MessageType<object>, message: object, addresses: AddressCodecs): AccountAddress[] {
  const fields = type.fields.filter((field) => field.signer);
  if (fields.length === 0) throw new Error(`no cosmos.msg.v1.signer option found for message ${type.name}`);
  return fields.flatMap((field) =>
    [(message as Fields)[field.property]].flat().flatMap((value) => {
      if (field.kind === "message") return signersIn(field.type, value as object, addresses);
      const text = String(value);
      return field.operator ? accountOf(addresses.operator.parse(text)) : addresses.account.parse(text);
    }),
  );
}

/** The accounts that must sign a message. */
export function signersOf({ typeUrl, value }: Any, addresses: AddressCodecs): AccountAddress[] {
  const type = requireType(typeUrl);
  return signersIn(type, type.decode(value), addresses);
}

/** In the order of their signatures: each message's signers, then whoever else pays the fee. */
export function txSigners(
  { body, authInfo }: Pick<Tx, "body" | "authInfo">,
  addresses: AddressCodecs,
): AccountAddress[] {
  const signers = body?.messages.flatMap((message) => signersOf(message, addresses)) ?? [];
  if (authInfo?.fee?.payer) signers.push(addresses.account.parse(authInfo.fee.payer));
  return [...new Set(signers)];
}
