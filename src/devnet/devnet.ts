// All that crosses this interface is plain JSON, so that a running `icsd start` can serve it and `-o json` can print it.
// Heights and amounts are decimal text, times are RFC 3339, and durations are Go's form.

/** The operations of a local network. A validator is named by its key's name, its moniker, or any of its addresses. */
export interface Devnet {
  status(): Promise<Status>;
  advance(request: AdvanceRequest, onProgress?: (made: number, total: number) => void): Promise<Outcome>;
  /** `proposal` is a MsgSubmitProposal in base64. The devnet supplies its proposer and deposit. */
  pass(request: { proposal: string }): Promise<PassOutcome>;
  /** `tx` is an unsigned Tx in base64. It is sent as whoever must sign it. */
  impersonate(request: { tx: string }): Promise<Impersonation>;
  setSigning(request: { validator: string; signing: boolean }): Promise<SigningChange>;
  doubleSign(request: { validator: string }): Promise<Outcome>;
  snapshots(): Promise<SnapshotStatus[]>;
  takeSnapshot(request: { name: string }): Promise<SnapshotStatus>;
  dropSnapshot(request: { name: string }): Promise<SnapshotStatus>;
  revert(request: { name: string }): Promise<SnapshotStatus>;
  reset(): Promise<Position>;
}

/** The next spawn time, the next epoch's block, or the next of anything that is queued. */
export const LANDMARKS = ["spawn", "epoch", "due"] as const;

export type AdvanceRequest = { to: (typeof LANDMARKS)[number] } | { time: string; blocks: number };

/** The Tx as it was sent, and its ResponseCheckTx, both in base64. */
export type Impersonation = { tx: string; verdict: string };

export type Position = { height: string; time: string };

export type Happening = {
  kind: "consumer" | "proposal" | "validator" | "note";
  text: string;
};

/** Where a step left the chain, and what happened on the way. */
export type Outcome = Position & { blocks: number; happenings: Happening[] };

export type ValidatorStatus = {
  name: string;
  operator_address: string;
  consensus_address: string;
  tokens: string;
  /** In the set that signs the next block. */
  power: string;
  standing: "active" | "inactive" | "unbonding" | "unbonded" | "jailed" | "tombstoned";
  down: boolean;
};

export type ConsumerStatus = {
  id: string;
  chain_id: string;
  name: string;
  phase: string;
  top_n: number;
};

export type ProposalStatus = {
  id: string;
  title: string;
  status: string;
  /** Why it did not pass, or failed after it did. */
  reason: string;
};

export type PassOutcome = Outcome & { proposal: ProposalStatus; voters: number; percent_of_stake: number };

export type Status = Position & {
  chain_id: string;
  /** The step of a fixed clock. `null` is the wall clock. */
  block_time: string | null;
  skipped: string;
  halted: boolean;
  blocks_until_epoch: string;
  validators: ValidatorStatus[];
  consumers: ConsumerStatus[];
  upcoming: { time: string; kind: string; description: string }[];
  /** Why recent blocks skipped something. */
  notes: { height: string; text: string }[];
};

export type SigningChange = {
  validator: ValidatorStatus;
  halted: boolean;
  /** A validator is jailed once it has missed more than `allowed` of the last `window` blocks. */
  downtime: { allowed: string; window: string };
};

export type SnapshotStatus = Position & { name: string };
