import { Proposal, ProposalStatus, type TallyResult } from "#proto/cosmos/gov";
import { byteLength } from "../../encoding/bytes.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { unmetered } from "../../store/collections/map.ts";
import type { GovContext } from "./context.ts";
import { errors, missingEntry } from "./errors.ts";
import { phantoms, state } from "./state.ts";

export const metadataLimit = (ctx: GovContext): number => ctx.maxMetadataBytes ?? 255;

export const EMPTY_TALLY: TallyResult = { yesCount: "0", abstainCount: "0", noCount: "0", noWithVetoCount: "0" };

export const isOpen = ({ status }: Proposal): boolean =>
  status === ProposalStatus.DEPOSIT_PERIOD || status === ProposalStatus.VOTING_PERIOD;

/** The limit for a proposal's title, and for the metadata of a proposal or a vote. */
export function requireShort(ctx: GovContext, text: string): void {
  const length = byteLength(text);
  if (length > metadataLimit(ctx)) throw errors.metadataTooLong(`got metadata with length ${length}`);
}

export function requireProposal(ctx: StoreContext, id: bigint): Proposal {
  const proposal = state.proposals.get(ctx, id);
  if (!proposal) throw new Error(missingEntry(`${id}`, Proposal));
  return proposal;
}

/** Where an open proposal waits for the end of its period. */
export function queueSlotOf({ id, status, depositEndTime, votingEndTime }: Proposal) {
  if (status === ProposalStatus.DEPOSIT_PERIOD && depositEndTime !== undefined) {
    return { queue: state.depositQueue, key: [depositEndTime, id] as const };
  }
  if (status === ProposalStatus.VOTING_PERIOD && votingEndTime !== undefined) {
    return { queue: state.votingQueue, key: [votingEndTime, id] as const };
  }
  return undefined;
}

export function isUnderVote(ctx: StoreContext, id: bigint): boolean {
  phantoms.underVote.has(ctx);
  return state.proposals.get(unmetered(ctx), id)?.status === ProposalStatus.VOTING_PERIOD;
}

/** For a change that leaves the proposal where it is in the queues. */
export function saveProposal(ctx: StoreContext, proposal: Proposal): void {
  if (proposal.status === ProposalStatus.VOTING_PERIOD) phantoms.underVote.write(ctx, proposal.id, 1);
  else phantoms.underVote.delete(ctx);
  state.proposals.set(ctx, proposal.id, proposal);
}

export function addProposal(ctx: StoreContext, proposal: Proposal): void {
  saveProposal(ctx, proposal);
  const slot = queueSlotOf(proposal);
  slot?.queue.add(ctx, slot.key);
}

/** Every change of status or deadline comes through here, so that the queues follow. */
export function moveProposal(ctx: StoreContext, proposal: Proposal, changes: Partial<Proposal>): void {
  const slot = queueSlotOf(proposal);
  slot?.queue.delete(ctx, slot.key);
  addProposal(ctx, { ...proposal, ...changes });
}

export function deleteProposal(ctx: StoreContext, id: bigint): void {
  const { depositEndTime, votingEndTime } = requireProposal(ctx, id);
  if (depositEndTime !== undefined) state.depositQueue.delete(ctx, [depositEndTime, id]);
  if (votingEndTime !== undefined) {
    state.votingQueue.delete(ctx, [votingEndTime, id]);
    phantoms.underVote.delete(ctx);
  }
  state.proposals.delete(ctx, id);
}
