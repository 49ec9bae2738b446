import type { PublicKey } from "#proto/tendermint/crypto";
import { addressOfPublicKey } from "../../cometbft/public-key.ts";
import { type Address, addressFromBytes, type ConsensusAddress } from "../../crypto/address.ts";
import { ED25519_KEY_LENGTH } from "../../crypto/keys.ts";
import { fromBase64, type Hex } from "../../encoding/bytes.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { Panic } from "../../errors/chain-error.ts";
import { memoizeLast } from "../../structures/memoize.ts";
import { readTextFields } from "../ccv/text-fields.ts";
import type { Context } from "../framework/context.ts";
import { errors as stakingErrors } from "../staking/errors.ts";

/** The address of the key with which a validator signs a consumer's blocks. */
export type ConsumerAddress = Address<"consumer consensus">;

const ED25519_TYPE = "/cosmos.crypto.ed25519.PubKey";

/** Reads the form of `comet show-validator`, without judging the key. A message's check and its handler both do. */
export const readConsumerKey = memoizeLast((json: string): { readonly type: string; readonly key: string } => {
  const [type = "", key = ""] = readTextFields(parseJson(json), "PubKey", ["@type", "key"]);
  return { type, key };
});

export function parseConsumerKey(json: string): PublicKey {
  const { type, key } = readConsumerKey(json);
  if (type !== ED25519_TYPE) throw stakingErrors.keyTypeUnsupported(`got: ${type}, expected: ${ED25519_TYPE}`);
  return { ed25519: fromBase64(key) };
}

export function consumerAddressOf(key: PublicKey): ConsumerAddress {
  if (key.ed25519 && key.ed25519.length !== ED25519_KEY_LENGTH) throw new Panic("pubkey is incorrect size");
  return addressFromBytes(addressOfPublicKey(key));
}

// A validator that assigns no key signs a consumer's blocks with its provider key, so one address has both roles.
export const asProviderAddress = (address: ConsumerAddress): ConsensusAddress => address as Hex as ConsensusAddress;
export const asConsumerAddress = (address: ConsensusAddress): ConsumerAddress => address as Hex as ConsumerAddress;

/** The provider does not know a consumer's prefix, so it writes consumer addresses with its own. */
export const formatConsumerAddress = (ctx: Context, address: ConsumerAddress): string =>
  ctx.addresses.consensus.format(asProviderAddress(address));
