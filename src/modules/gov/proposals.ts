import { Proposal, ProposalStatus, type TallyResult } from "#proto/cosmos/gov";
import { byteLength } from "../../encoding/bytes.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { errors, missingEntry } from "./errors.ts";
import { state } from "./state.ts";

const MAX_METADATA_BYTES = 255;

export const EMPTY_TALLY: TallyResult = { yesCount: "0", abstainCount: "0", noCount: "0", noWithVetoCount: "0" };

export const isOpen = ({ status }: Proposal): boolean =>
  status === ProposalStatus.DEPOSIT_PERIOD || status === ProposalStatus.VOTING_PERIOD;

/** The limit for a proposal's title, and for the metadata of a proposal or a vote. */
export function requireShort(text: string): void {
  const length = byteLength(text);
  if (length > MAX_METADATA_BYTES) throw errors.metadataTooLong(`got metadata with length ${length}`);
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

function dequeue(ctx: StoreContext, id: bigint): void {
  const stored = state.proposals.get(ctx, id);
  const slot = stored && queueSlotOf(stored);
  slot?.queue.delete(ctx, slot.key);
}

/** Every write of a proposal comes through here, so that the queues follow its status. */
export function saveProposal(ctx: StoreContext, proposal: Proposal): void {
  dequeue(ctx, proposal.id);
  state.proposals.set(ctx, proposal.id, proposal);
  const slot = queueSlotOf(proposal);
  slot?.queue.add(ctx, slot.key);
}

export function deleteProposal(ctx: StoreContext, id: bigint): void {
  dequeue(ctx, id);
  state.proposals.delete(ctx, id);
}
