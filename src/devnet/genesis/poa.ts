import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { Description } from "#proto/cosmos/staking";
import { GenesisState, Validator } from "#proto/icsd/poa";
import { defaultsOf } from "../../app/genesis.ts";
import { poaChain } from "../../app/poa.ts";
import { addressCodecs, operatorOf } from "../../crypto/address.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { DEFAULT_PARAMS } from "../../modules/poa/params.ts";
import type { Member } from "../keys/members.ts";

const addresses = addressCodecs(poaChain.prefix);

const seatOf = ({ name, address, consensusKey }: Member): Validator =>
  Validator.create({
    profile: {
      operatorAddress: addresses.operator.format(operatorOf(address)),
      consensusPubkey: pack(PubKey, { key: consensusKey.publicKey }),
      description: Description.create({ moniker: name }),
    },
  });

/** A proof-of-authority provider's app state, with no accounts yet. */
export function poaAppState(validators: readonly Member[], owner: Member): JsonObject {
  const pool = GenesisState.create({
    params: { ...DEFAULT_PARAMS, maxValidators: Math.max(DEFAULT_PARAMS.maxValidators, validators.length) },
    owner: addresses.account.format(owner.address),
    validators: validators.map(seatOf),
  });
  return { ...defaultsOf(poaChain), poa: toProtoJson(GenesisState, pool) };
}
