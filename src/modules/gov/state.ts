import { Deposit, Params, Proposal, Vote } from "#proto/cosmos/gov";
import type { AccountAddress } from "../../crypto/address.ts";
import { address, pair, sized, time, uint64 } from "../../store/collections/keys.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { textValue } from "../../store/collections/values.ts";

const { counter, item, map, set } = defineStore("gov");
const proposalId = uint64;
const account = sized(address<AccountAddress>());

export const state = {
  params: item(0, Params),
  constitution: item(1, textValue),
  nextProposalId: counter(2),
  proposals: map(3, proposalId, Proposal),
  /** Proposals in their deposit period, by its end. */
  depositQueue: set(4, pair(time, proposalId)),
  /** Proposals in their voting period, by its end. */
  votingQueue: set(5, pair(time, proposalId)),
  /** Kept until they are refunded or burned. */
  deposits: map(6, pair(proposalId, account), Deposit),
  /** Kept until they are tallied. */
  votes: map(7, pair(proposalId, account), Vote),
};
