import { defineErrors } from "../../errors/chain-error.ts";

export const errors = defineErrors("gov", {
  inactiveProposal: [3, "inactive proposal"],
  invalidContent: [5, "invalid proposal content"],
  invalidVote: [7, "invalid vote option"],
  unroutableMessage: [10, "proposal message not recognized by router"],
  noMessages: [11, "no messages proposed"],
  invalidMessage: [12, "invalid proposal message"],
  metadataTooLong: [15, "metadata too long"],
  depositTooSmall: [16, "minimum deposit is too small"],
  invalidProposer: [18, "invalid proposer"],
  votingEnded: [20, "voting period already ended"],
  invalidProposal: [21, "invalid proposal"],
  summaryTooLong: [22, "summary too long"],
  invalidDepositDenom: [23, "invalid deposit denom"],
});

/** How the reference words a missing entry that it has no error of its own for. */
export const missingEntry = (key: string, type: { readonly name: string }): string =>
  `collections: not found: key '${key}' of type github.com/cosmos/gogoproto/${type.name}`;
