// Proposals on a test chain.

import { TxMsgData } from "#proto/cosmos/abci";
import {
  MsgSubmitProposal,
  MsgSubmitProposalResponse,
  MsgVote,
  type Proposal,
  Query,
  VoteOption,
} from "#proto/cosmos/gov";
import { addressCodecs, moduleAddress } from "../../../src/crypto/address.ts";
import type { Any } from "../../../src/encoding/protobuf/any.ts";
import { DAY } from "../../../src/encoding/time.ts";
import { alice, bob, msg, olive, type person, stake, type TestChain } from "./chain.ts";

export const moduleAccount = (name: string): string => addressCodecs("cosmos").account.format(moduleAddress(name));
export const GOV = moduleAccount("gov");
export const MIN_DEPOSIT = 10_000_000n;

/** Olive's proposal, with enough of a deposit to open its vote. */
export const submission = (fields: Partial<MsgSubmitProposal> = {}): Any =>
  msg(MsgSubmitProposal, {
    proposer: olive.address,
    title: "Title",
    summary: "Summary",
    metadata: "ipfs://proposal",
    initialDeposit: [stake(MIN_DEPOSIT)],
    ...fields,
  });

/** Returns the proposal's id. */
export function propose(chain: TestChain, fields: Partial<MsgSubmitProposal> = {}): bigint {
  const [response] = TxMsgData.decode(chain.send(olive, submission(fields)).data).msgResponses;
  return MsgSubmitProposalResponse.decode(response?.value ?? new Uint8Array()).proposalId;
}

export function vote(
  chain: TestChain,
  proposalId: bigint,
  option: VoteOption,
  ...voters: ReturnType<typeof person>[]
): void {
  for (const voter of voters) chain.send(voter, msg(MsgVote, { proposalId, voter: voter.address, option }));
}

export function proposalOf(chain: TestChain, proposalId: bigint): Proposal {
  const { proposal } = chain.query(Query.proposal, { proposalId });
  if (!proposal) throw new Error(`no proposal ${proposalId}`);
  return proposal;
}

/** Takes messages through a vote that they win. Returns why they then failed, or an empty string. */
export function enact(chain: TestChain, ...messages: Any[]): string {
  const id = propose(chain, { messages });
  vote(chain, id, VoteOption.YES, alice, bob);
  chain.block({ after: 2n * DAY });
  return proposalOf(chain, id).failedReason;
}

/** Edits a genesis, so that the only rewards are those that a test pays in. */
export function withoutInflation(appState: { mint: { params: object } }): void {
  Object.assign(appState.mint.params, { inflation_min: "0", inflation_max: "0" });
}
