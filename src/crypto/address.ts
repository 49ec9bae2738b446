import { fromBech32, toBech32 } from "@cosmjs/encoding";
import { isBlank } from "../encoding/blank.ts";
import { fromHex, type Hex, toHex } from "../encoding/bytes.ts";
import { withContext } from "../errors/chain-error.ts";
import { sdkErrors } from "../errors/sdk-errors.ts";
import { memoize } from "../structures/memoize.ts";
import { sha256 } from "./hash.ts";

/** An address is its bytes, in hex. The role keeps one kind from being passed for another. */
export type Address<Role extends string = string> = Hex & { readonly role: Role };

export type AccountAddress = Address<"account">;
export type OperatorAddress = Address<"operator">;
/** The address of the key with which a validator signs this chain's blocks. */
export type ConsensusAddress = Address<"consensus">;

/** Gives bytes the role that the caller knows them to have. */
export const addressFromBytes = <A extends Address>(bytes: Uint8Array): A => toHex(bytes) as A;
export const addressToBytes = (address: Address): Uint8Array => fromHex(address);

export const accountOf = (operator: OperatorAddress): AccountAddress => operator as Hex as AccountAddress;
export const operatorOf = (account: AccountAddress): OperatorAddress => account as Hex as OperatorAddress;

/** The account that a module holds its coins in. No key has this address. */
export const moduleAddress = memoize((name: string): AccountAddress => addressFromBytes(sha256(name).subarray(0, 20)));

export interface AddressCodec<A extends Address> {
  readonly prefix: string;
  format(address: A): string;
  /** Refuses a wrong prefix as the reference's address codecs do. */
  parse(text: string): A;
  /** Refuses a wrong prefix as the reference's older `FromBech32` functions do: in other words, and with no code. */
  parseWithPlainError(text: string): A;
}

export interface AddressCodecs {
  readonly account: AddressCodec<AccountAddress>;
  readonly operator: AddressCodec<OperatorAddress>;
  readonly consensus: AddressCodec<ConsensusAddress>;
}

const MAX_BECH32_LENGTH = 1023;
export const MAX_ADDRESS_BYTES = 255;

/** Splits bech32 of any prefix. */
export const decodeBech32 = memoize((text: string): { readonly prefix: string; readonly hex: Hex } => {
  const { prefix, data } = withContext("decoding bech32 failed", () => fromBech32(text, MAX_BECH32_LENGTH));
  return { prefix, hex: toHex(data) };
});

/** Reads bech32 of any prefix, and gives it the role that the caller knows it to have. */
export const addressFromBech32 = <A extends Address>(text: string): A => decodeBech32(text).hex as A;

export const encodeBech32 = (prefix: string, hex: Hex): string => toBech32(prefix, fromHex(hex), MAX_BECH32_LENGTH);

function addressCodec<A extends Address>(prefix: string): AddressCodec<A> {
  const parser = (wrongPrefix: (found: string) => Error) => (text: string) => {
    if (isBlank(text)) throw new Error("empty address string is not allowed");
    const { prefix: found, hex } = decodeBech32(text);
    if (found !== prefix) throw wrongPrefix(found);
    const length = hex.length / 2;
    if (length === 0) throw sdkErrors.unknownAddress("addresses cannot be empty");
    if (length > MAX_ADDRESS_BYTES) {
      throw sdkErrors.unknownAddress(`address max length is ${MAX_ADDRESS_BYTES}, got ${length}`);
    }
    return hex as A;
  };
  return {
    prefix,
    format: memoize((address: A) => (address === "" ? "" : encodeBech32(prefix, address))),
    parse: parser((found) => sdkErrors.logic(`hrp does not match bech32 prefix: expected '${prefix}' got '${found}'`)),
    parseWithPlainError: parser((found) => new Error(`invalid Bech32 prefix; expected ${prefix}, got ${found}`)),
  };
}

export const PROVIDER_PREFIX = "cosmos";
/** Of a consumer or a standalone chain whose genesis shows no other. */
export const CONSUMER_PREFIX = "consumer";

/** A chain's three address forms, from its account prefix. */
export const addressCodecs = memoize(
  (prefix: string): AddressCodecs => ({
    account: addressCodec(prefix),
    operator: addressCodec(`${prefix}valoper`),
    consensus: addressCodec(`${prefix}valcons`),
  }),
);

export const providerAddresses = addressCodecs(PROVIDER_PREFIX);

/** The gov module's account, by which a passed proposal acts. */
export const governanceOf = ({ account }: AddressCodecs): string => account.format(moduleAddress("gov"));
