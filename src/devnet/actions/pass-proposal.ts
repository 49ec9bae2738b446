import { Query as Bank, MsgSend } from "#proto/cosmos/bank";
import { MsgSubmitProposal, MsgVote, Params, Proposal, ProposalStatus, Query, VoteOption } from "#proto/cosmos/gov";
import { query } from "../../client/query.ts";
import { sendMessages } from "../../client/tx/send.ts";
import { keyringSigner, type Signer } from "../../client/tx/sign.ts";
import { accountOf, providerAddresses as addresses } from "../../crypto/address.ts";
import { addCoins, amountOf, type Coins, coinsOf } from "../../encoding/coins.ts";
import { max, sum } from "../../encoding/integer.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { ChainError } from "../../errors/chain-error.ts";
import { ExplainedError, inContext, messageOf } from "../../errors/explained-error.ts";
import { attributeOf } from "../../modules/framework/events.ts";
import { proposalRowOf } from "../../survey/overview.ts";
import type { PassOutcome } from "../devnet.ts";
import { gasPricesOn } from "../fees.ts";
import { OPERATOR } from "../keys/members.ts";
import type { Network } from "../network.ts";
import { observe } from "../status/happenings.ts";
import { surveyValidators } from "../status/provider.ts";
import type { LocalChain } from "../storage/storage.ts";
import { advance, alignNetwork } from "../time/advance.ts";
import { planTo } from "../time/clock.ts";
import { impersonator, trustingNode } from "./impersonate.ts";

/** Enough for the two votes that an expedited proposal may take. */
const VOTING_GAS = 2_000_000n;

interface Voter {
  readonly voter: Signer;
  readonly tokens: string;
}

const stakeOf = (holders: readonly { tokens: string }[]) => sum(holders.map(({ tokens }) => BigInt(tokens)));

interface Electorate {
  readonly proposer: Signer;
  readonly voters: readonly Voter[];
  readonly activeStake: bigint;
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
  return {
    proposer: operator ? keyringSigner(keyring, operator, addresses) : first.voter,
    voters: present,
    activeStake: stakeOf(active),
  };
}

function send(local: LocalChain, signer: Signer, ...messages: Any[]) {
  return sendMessages(trustingNode(local), signer, messages, { gasPrices: gasPricesOn(local) });
}

/** On a fork, a validator's account may be too poor to vote. */
async function coverFees(local: LocalChain, payer: Signer, voters: readonly Voter[]): Promise<void> {
  const [price] = gasPricesOn(local);
  if (!price?.amount.isPositive()) return;
  const [{ denom }, fees, gifts] = [price, price.amount.mulInt(VOTING_GAS).ceil(), [] as Any[]];
  for (const {
    voter: { address },
  } of voters) {
    const { balance } = await query(local.node, Bank.spendableBalanceByDenom, { address, denom });
    if (address === payer.address || (balance?.amount ?? 0n) >= fees) continue;
    gifts.push(pack(MsgSend, { fromAddress: payer.address, toAddress: address, amount: coinsOf(fees, denom) }));
  }
  if (gifts.length > 0) await send(local, payer, ...gifts);
}

/** Whether the vote counts. Gaia takes none from a validator with too little stake of its own. */
async function voteYes(network: Network, proposalId: bigint, voter: Signer): Promise<boolean> {
  const vote = MsgVote.create({ proposalId, voter: voter.address, option: VoteOption.YES });
  try {
    await send(network.provider, voter, pack(MsgVote, vote));
    return true;
  } catch (error) {
    if (!(error instanceof ChainError && error.codespace === "gaia")) throw error;
    network.warn(inContext(`${voter.address} could not vote`, error));
    return false;
  }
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
    const reason = messageOf(cause).replace(/^(rpc error: code = \w+ desc = )+|( with gas used: .*)$/g, "");
    throw new ExplainedError(`the proposal was not submitted: ${reason}`, [], { cause });
  });
  const [id = ""] = result.events.flatMap((event) => attributeOf(event, "proposal_id") ?? []);
  return BigInt(id);
}

/** Gives the result, and those who could vote. An expedited proposal that falls short is voted on a second time. */
async function voteThrough(
  network: Network,
  proposalId: bigint,
  voters: readonly Voter[],
): Promise<[Proposal, readonly Voter[]]> {
  const { node, engine } = network.provider;
  const { proposal = Proposal.create() } = await query(node, Query.proposal, { proposalId });
  if (proposal.status !== ProposalStatus.VOTING_PERIOD) return [proposal, voters];
  const [end, able] = [proposal.votingEndTime ?? 0n, [] as Voter[]];
  for (const one of voters) {
    if (engine.chain.tip.time >= end || (await voteYes(network, proposalId, one.voter))) able.push(one);
  }
  await advance(network, planTo(engine, end));
  return voteThrough(network, proposalId, able);
}

/** Submits a proposal, funds it, votes for it and skips to the end of the vote: all by transactions. */
export async function pass(network: Network, draft: MsgSubmitProposal): Promise<PassOutcome> {
  const local = network.provider;
  if (local.engine.chain.halt) throw local.engine.chain.halt;
  const { proposer, activeStake, ...electorate } = await electorateOf(network);
  let [proposal, voters] = [Proposal.create(), electorate.voters];
  const outcome = await observe(network, async () => {
    await alignNetwork(network);
    await coverFees(local, proposer, voters);
    [proposal, voters] = await voteThrough(network, await submit(local, proposer, draft), voters);
  });
  const share = (100n * stakeOf(voters)) / activeStake;
  return { ...outcome, proposal: proposalRowOf(proposal), voters: voters.length, percent_of_stake: Number(share) };
}
