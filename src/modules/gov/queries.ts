import { Deposit, type Proposal, ProposalStatus, Query, type QueryProposalsRequest } from "#proto/cosmos/gov";
import type { PageRequest } from "#proto/cosmos/pagination";
import { rethrow } from "../../errors/chain-error.ts";
import type { StoreMap } from "../../store/collections/map.ts";
import { type PageOptions, paginateCollection } from "../framework/pagination.ts";
import { type Handlers, routes } from "../framework/routes.ts";
import { internal, invalidArgument, notFound } from "../framework/status.ts";
import type { GovContext } from "./context.ts";
import { missingEntry } from "./errors.ts";
import { EMPTY_TALLY } from "./proposals.ts";
import { state } from "./state.ts";
import { tally } from "./tally.ts";

function requireId(id: bigint): void {
  if (id === 0n) throw invalidArgument("proposal id can not be 0");
}

function findProposal(ctx: GovContext, id: bigint): Proposal {
  requireId(id);
  const proposal = state.proposals.get(ctx, id);
  if (!proposal) throw notFound(`proposal ${id} doesn't exist`);
  return proposal;
}

function matches(ctx: GovContext, { id, status }: Proposal, request: QueryProposalsRequest): boolean {
  const { proposalStatus, voter, depositor } = request;
  const { parse } = ctx.addresses.account;
  const namesStatus = proposalStatus >= ProposalStatus.DEPOSIT_PERIOD && proposalStatus <= ProposalStatus.FAILED;
  const hasVote = voter === "" || state.votes.has(ctx, [id, parse(voter)]);
  const hasDeposit = depositor === "" || state.deposits.has(ctx, [id, parse(depositor)]);
  return hasVote && hasDeposit && (!namesStatus || status === proposalStatus);
}

function pageOf<K, V>(
  ctx: GovContext,
  map: StoreMap<K, V>,
  request: PageRequest | undefined,
  options: PageOptions<K, V>,
) {
  const { items, pagination } = rethrow(() => paginateCollection(ctx, map, request, options), internal);
  return { items: items.map(([, value]) => value), pagination };
}

export const answers = {
  constitution: (ctx) => ({ constitution: state.constitution.get(ctx) ?? "" }),

  params(ctx, { paramsType }) {
    const params = state.params.require(ctx);
    // Older clients ask for one of three parts. Each has some of the same fields.
    if (paramsType === "deposit") return { params, depositParams: params };
    if (paramsType === "voting") return { params, votingParams: params };
    if (paramsType === "tallying") return { params, tallyParams: params };
    if (paramsType !== "") throw invalidArgument(`unknown params type: ${paramsType}`);
    return { params };
  },

  proposal: (ctx, { proposalId }) => ({ proposal: findProposal(ctx, proposalId) }),

  proposals(ctx, request) {
    const options = { filter: (proposal: Proposal) => matches(ctx, proposal, request) };
    const { items, pagination } = pageOf(ctx, state.proposals, request.pagination, options);
    return { proposals: items, pagination };
  },

  vote(ctx, { proposalId, voter }) {
    requireId(proposalId);
    if (voter === "") throw invalidArgument("empty voter address");
    const vote = state.votes.get(ctx, [proposalId, ctx.addresses.account.parse(voter)]);
    if (!vote) throw invalidArgument(`voter: ${voter} not found for proposal: ${proposalId}`);
    return { vote };
  },

  votes(ctx, { proposalId, pagination: request }) {
    requireId(proposalId);
    const { items, pagination } = pageOf(ctx, state.votes, request, { prefix: [proposalId] });
    return { votes: items, pagination };
  },

  deposit(ctx, { proposalId, depositor }) {
    requireId(proposalId);
    if (depositor === "") throw invalidArgument("empty depositor address");
    const deposit = state.deposits.get(ctx, [proposalId, ctx.addresses.account.parse(depositor)]);
    if (!deposit) throw notFound(missingEntry(`("${proposalId}", "${depositor.toLowerCase()}")`, Deposit));
    return { deposit };
  },

  deposits(ctx, { proposalId, pagination: request }) {
    requireId(proposalId);
    const { items, pagination } = pageOf(ctx, state.deposits, request, { prefix: [proposalId] });
    return { deposits: items, pagination };
  },

  tallyResult(ctx, { proposalId }) {
    const proposal = findProposal(ctx, proposalId);
    if (proposal.status === ProposalStatus.DEPOSIT_PERIOD) return { tally: EMPTY_TALLY };
    if (proposal.status === ProposalStatus.VOTING_PERIOD) return { tally: tally(ctx, proposal).result };
    return { tally: proposal.finalTallyResult };
  },
} satisfies Handlers<GovContext, typeof Query>;

export const queries = routes<GovContext, typeof Query>(Query, answers);
