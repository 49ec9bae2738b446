import { MsgSubmitProposal, MsgVote, Params, Proposal, ProposalStatus, Query, VoteOption } from "#proto/cosmos/gov";
import { query } from "../../client/query.ts";
import { sendMessages } from "../../client/tx/send.ts";
import { keyringSigner, type Signer } from "../../client/tx/sign.ts";
import { accountOf, addressCodecs, PROVIDER_PREFIX } from "../../crypto/address.ts";
import { addCoins, amountOf, type Coins } from "../../encoding/coins.ts";
import { max, sum } from "../../encoding/integer.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import { attributeOf } from "../../modules/framework/events.ts";
import { proposalRowOf } from "../../survey/overview.ts";
import type { PassOutcome } from "../devnet.ts";
import { OPERATOR } from "../keys/members.ts";
import type { Network } from "../network.ts";
import { observe } from "../status/happenings.ts";
import { surveyValidators } from "../status/provider.ts";
import type { LocalChain } from "../storage/storage.ts";
import { advance, alignNetwork } from "../time/advance.ts";
import { planTo } from "../time/clock.ts";
import { impersonator, trustingNode } from "./impersonate.ts";

const addresses = addressCodecs(PROVIDER_PREFIX);

interface Electorate {
  readonly proposer: Signer;
  readonly voters: readonly Signer[];
  /** The part of the active stake that the voters hold, in percent. */
  readonly share: bigint;
}

/** The active validators: with their keys, or impersonated where the home allows it. The operator proposes, or else the first of them. */
async function electorateOf({ provider, storage: { keyring } }: Network): Promise<Electorate> {
  const keys = (await keyring.list()).filter(({ type }) => type === "local");
  const active = (await surveyValidators(provider)).filter(({ standing }) => standing === "active");
  const present = active.flatMap(({ operator_address, tokens }) => {
    const account = accountOf(addresses.operator.parse(operator_address));
    const key = keys.find(({ address }) => address === account);
    if (key) return [{ voter: keyringSigner(keyring, key, addresses), tokens }];
    return provider.allowsImpersonation ? [{ voter: impersonator(addresses.account.format(account)), tokens }] : [];
  });
  const operator = keys.find(({ name }) => name === OPERATOR);
  const [first] = present;
  if (!first) {
    throw new ExplainedError("no active validator's key is in this home's test keyring, so nobody can vote", [
      "Import one with `icsd keys import --keyring-backend test`.",
    ]);
  }
  const stakeOf = (holders: readonly { tokens: string }[]) => sum(holders.map(({ tokens }) => BigInt(tokens)));
  return {
    proposer: operator ? keyringSigner(keyring, operator, addresses) : first.voter,
    voters: present.map(({ voter }) => voter),
    share: (100n * stakeOf(present)) / stakeOf(active),
  };
}

function send(local: LocalChain, signer: Signer, message: Any) {
  return sendMessages(trustingNode(local), signer, [message], { gasPrices: local.gasPrices });
}

/** The file's deposit, raised to what opens the vote. */
async function depositFor({ node }: LocalChain, { initialDeposit, expedited }: MsgSubmitProposal): Promise<Coins> {
  const { params = Params.create() } = await query(node, Query.params, {});
  const needed = expedited ? params.expeditedMinDeposit : params.minDeposit;
  return addCoins(initialDeposit, needed).map(({ denom }) => ({
    denom,
    amount: max(amountOf(initialDeposit, denom), amountOf(needed, denom)),
  }));
}

async function submit(local: LocalChain, proposer: Signer, draft: MsgSubmitProposal): Promise<bigint> {
  const message = { ...draft, proposer: proposer.address, initialDeposit: await depositFor(local, draft) };
  const { result } = await send(local, proposer, pack(MsgSubmitProposal, message)).catch((cause) => {
    throw refusal(cause);
  });
  const [id = ""] = result.events.flatMap((event) => attributeOf(event, "proposal_id") ?? []);
  return BigInt(id);
}

function refusal(cause: unknown): Error {
  const reason = messageOf(cause).replace(/^(rpc error: code = \w+ desc = )+|( with gas used: .*)$/g, "");
  return new ExplainedError(`the proposal was not submitted: ${reason}`, [], { cause });
}

/** An expedited proposal that falls short is voted on a second time. */
async function voteThrough(network: Network, proposalId: bigint, voters: readonly Signer[]): Promise<Proposal> {
  const local = network.provider;
  const { proposal = Proposal.create() } = await query(local.node, Query.proposal, { proposalId });
  if (proposal.status !== ProposalStatus.VOTING_PERIOD) return proposal;
  for (const voter of voters) {
    const vote = MsgVote.create({ proposalId, voter: voter.address, option: VoteOption.YES });
    if (local.engine.chain.tip.time < (proposal.votingEndTime ?? 0n)) await send(local, voter, pack(MsgVote, vote));
  }
  await advance(network, planTo(local.engine, proposal.votingEndTime ?? 0n));
  return voteThrough(network, proposalId, voters);
}

/** Submits a proposal, funds it, votes for it and skips to the end of the vote: all by transactions. */
export async function pass(network: Network, draft: MsgSubmitProposal): Promise<PassOutcome> {
  const local = network.provider;
  if (local.engine.chain.halt) throw local.engine.chain.halt;
  const { proposer, voters, share } = await electorateOf(network);
  let proposal = Proposal.create();
  const outcome = await observe(network, async () => {
    await alignNetwork(network);
    proposal = await voteThrough(network, await submit(local, proposer, draft), voters);
  });
  return { ...outcome, proposal: proposalRowOf(proposal), voters: voters.length, percent_of_stake: Number(share) };
}
