import { Deposit, Params, Proposal, Vote } from "#proto/cosmos/gov";
import type { AccountAddress } from "../../crypto/address.ts";
import { address, pair, sized, time, uint64 } from "../../store/collections/keys.ts";
import { Phantom } from "../../store/collections/phantom.ts";
import { defineStore } from "../../store/collections/schema.ts";
import { textValue } from "../../store/collections/values.ts";

const { counter, item, map, set } = defineStore("gov");
const proposalId = uint64;
const account = sized(address<AccountAddress>());
/** The SDK's queues repeat the id as their value. */
const idLength = () => 8;

export const state = {
  params: item(0, Params),
  constitution: item(1, textValue),
  nextProposalId: counter(2),
  proposals: map(3, proposalId, Proposal),
  /** Proposals in their deposit period, by its end. */
  depositQueue: set(4, pair(time, proposalId), idLength),
  /** Proposals in their voting period, by its end. */
  votingQueue: set(5, pair(time, proposalId), idLength),
  /** Kept until they are refunded or burned. */
  deposits: map(6, pair(proposalId, account), Deposit),
  /** Kept until they are tallied. */
  votes: map(7, pair(proposalId, account), Vote),
};

export const phantoms = {
  /** One byte for each proposal that is in its voting period. */
  underVote: new Phantom(0x04, proposalId),
};
