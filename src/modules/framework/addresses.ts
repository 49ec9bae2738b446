import type { Address, AddressCodec } from "../../crypto/address.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";

/** The module account that holds a block's fees and new coins until they are shared out. */
export const FEE_COLLECTOR = "fee_collector";

/** Parses an address in a message. The error says whose it was meant to be. */
export const readAddress = <A extends Address>(codec: Pick<AddressCodec<A>, "parse">, role: string, text: string): A =>
  failingAs(sdkErrors.invalidAddress, `invalid ${role} address`, () => codec.parse(text));
