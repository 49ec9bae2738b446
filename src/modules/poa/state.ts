import { Params, Profile, Term, Validator } from "#proto/icsd/poa";
import { Header } from "#proto/tendermint/types";
import type { AccountAddress, ConsensusAddress, OperatorAddress } from "../../crypto/address.ts";
import { address, pair, time, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { keyValue } from "../../store/collections/values.ts";

const account = address<AccountAddress>();
const operator = address<OperatorAddress>();
const signer = address<ConsensusAddress>();

const { map, set, item } = defineStore("poa");

export const state = {
  params: item(0, Params),
  owner: item(1, keyValue(account)),
  candidateOwner: item(2, keyValue(account)),

  /** Former validators too. */
  validators: map(3, operator, Validator),
  validatorBySigner: map(4, signer, keyValue(operator)),
  /** Former validators, by the time at which their records go. */
  forgetQueue: set(5, pair(time, operator)),

  applications: map(6, operator, Profile),
  applicantBySigner: map(7, signer, keyValue(operator)),

  headers: map(8, uint64, Header),
  /** By first height. A block that changes nobody's power adds none. */
  terms: map(9, uint64, Term),
};
