import { PubKey } from "#proto/cosmos/crypto/ed25519";
import type { Profile } from "#proto/icsd/poa";
import {
  type AddressCodecs,
  addressFromBech32,
  type ConsensusAddress,
  type OperatorAddress,
} from "../../crypto/address.ts";
import { ED25519_KEY_LENGTH, ed25519 } from "../../crypto/keys.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import { readAddress } from "../framework/addresses.ts";
import { requireDescription, validateDescriptionLengths } from "../staking/description.ts";
import { errors } from "./errors.ts";

export const readOperator = ({ operator }: AddressCodecs, text: string): OperatorAddress =>
  readAddress(operator, "operator", text);

/** For a profile that has been checked. */
export const operatorIn = ({ operatorAddress }: Profile): OperatorAddress => addressFromBech32(operatorAddress);

export const signerIn = memoizeWeakly(({ consensusPubkey }: Profile): ConsensusAddress => {
  const key = unpack(PubKey, consensusPubkey)?.key;
  if (key?.length === ED25519_KEY_LENGTH) return ed25519.address(key);
  throw errors.invalidKey(`expected an ed25519 key of ${ED25519_KEY_LENGTH} bytes`);
});

/** Checks a profile, and gives it with its address in lower case. */
export function readProfile(addresses: AddressCodecs, profile: Profile): Profile {
  const operator = readOperator(addresses, profile.operatorAddress);
  signerIn(profile);
  requireDescription(profile.description);
  validateDescriptionLengths(profile.description);
  return { ...profile, operatorAddress: addresses.operator.format(operator) };
}
