import { Deposit, GenesisState, type Params, Vote } from "#proto/cosmos/gov";
import type { AddressCodecs } from "../../crypto/address.ts";
import { equalCoins, formatCoins } from "../../encoding/coins.ts";
import type { MessageType } from "../../encoding/protobuf/descriptor.ts";
import { formatProtoText } from "../../encoding/protobuf/text.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { protoGenesis } from "../framework/genesis.ts";
import { type GovContext, govAccount } from "./context.ts";
import { totalDeposited } from "./deposits.ts";
import { validateOptions } from "./messages/vote.ts";
import { defaultParams, validateParams } from "./params.ts";
import { addProposal, isOpen, queueSlotOf } from "./proposals.ts";
import { state } from "./state.ts";

function paramsOf({ params }: GenesisState): Params {
  if (!params) throw new Error("the gov section of the genesis has no params");
  return params;
}

/** Each deposit or vote is for a listed proposal, and is the only one of its account there. */
function validateEntries<T extends Deposit | Vote>(
  noun: string,
  type: MessageType<T>,
  entries: readonly T[],
  ids: ReadonlySet<bigint>,
): void {
  const seen = new Set<string>();
  for (const entry of entries) {
    const { proposalId } = entry;
    const key = `${proposalId} ${"voter" in entry ? entry.voter : entry.depositor}`;
    if (!ids.has(proposalId)) {
      throw new Error(`${noun} ${formatProtoText(type, entry)} has non-existent proposal id: ${proposalId}`);
    }
    if (seen.has(key)) throw new Error(`duplicate ${noun}: ${formatProtoText(type, entry)}`);
    seen.add(key);
  }
}

function validate(genesis: GenesisState, addresses: AddressCodecs): void {
  if (genesis.startingProposalId === 0n) throw new Error("starting proposal id must be greater than 0");
  const listed = genesis.proposals.map(({ id }) => id);
  const repeated = firstRepeat(listed);
  if (repeated !== undefined) throw new Error(`duplicate proposal id: ${repeated}`);
  const ids = new Set(listed);
  validateEntries("deposit", Deposit, genesis.deposits, ids);
  validateEntries("vote", Vote, genesis.votes, ids);
  validateParams(paramsOf(genesis), addresses);
}

function importState(ctx: GovContext, genesis: GenesisState): void {
  const { parse } = ctx.addresses.account;
  state.nextProposalId.set(ctx, genesis.startingProposalId);
  state.params.set(ctx, paramsOf(genesis));
  state.constitution.set(ctx, genesis.constitution);
  for (const deposit of genesis.deposits)
    state.deposits.set(ctx, [deposit.proposalId, parse(deposit.depositor)], deposit);
  for (const vote of genesis.votes) {
    // A weight that cannot be read would otherwise fail the block that tallies it.
    validateOptions(vote.options);
    state.votes.set(ctx, [vote.proposalId, parse(vote.voter)], vote);
  }
  for (const proposal of genesis.proposals) {
    if (isOpen(proposal) && !queueSlotOf(proposal))
      throw new Error(`proposal ${proposal.id} is open but has no end time`);
    addProposal(ctx, proposal);
  }
  ctx.auth.moduleAccount("gov");
  const [balance, deposited] = [ctx.bank.allBalances(govAccount()), totalDeposited(ctx)];
  if (!equalCoins(balance, deposited)) {
    throw new Error(`expected module account was ${formatCoins(balance)} but we got ${formatCoins(deposited)}`);
  }
}

export const genesis = protoGenesis(GenesisState, {
  defaults: () => GenesisState.create({ startingProposalId: 1n, params: defaultParams() }),
  validate,
  import: importState,
  export: (ctx: GovContext) => ({
    startingProposalId: state.nextProposalId.peek(ctx),
    deposits: state.deposits.values(ctx),
    votes: state.votes.values(ctx),
    proposals: state.proposals.values(ctx),
    params: state.params.require(ctx),
    constitution: state.constitution.get(ctx) ?? "",
  }),
});
