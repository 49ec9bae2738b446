import type { ChannelStatus, ClientStatus, ConsumerRow, ProposalRow, ValidatorRow } from "../survey/rows.ts";
// All that crosses this interface is plain JSON, so that a running `icsd start` can serve it and `-o json` can print it.
// Heights and amounts are decimal text, times are RFC 3339, and durations are Go's form.

/** The operations of a local network. A validator is named by its key's name, its moniker, or any of its addresses. */
export interface Devnet {
  status(): Promise<Status>;
  advance(
    request: AdvanceRequest,
    onProgress?: (made: number, total: number, shareSkipped: number) => void,
  ): Promise<Outcome>;
  /** Carries what `advance` was told to hold back. */
  relay(): Promise<RelayOutcome>;
  startConsumer(request: StartConsumerRequest): Promise<GuestStatus>;
  startStandalone(request: StartStandaloneRequest): Promise<GuestStatus>;
  addConsensusKey(request: ConsensusKeyRequest): Promise<PublicKeyJson>;
  /** `proposal` is a MsgSubmitProposal in base64. The devnet supplies its proposer and deposit. */
  pass(request: { proposal: string }): Promise<PassOutcome>;
  /** `tx` is an unsigned Tx in base64. It is sent as whoever must sign it. */
  impersonate(request: { tx: string }): Promise<Impersonation>;
  setSigning(request: Culprit & { signing: boolean }): Promise<SigningChange>;
  doubleSign(request: Culprit): Promise<Outcome>;
  /** Applies the plan for which a chain has halted: the provider, unless `consumer` names a chain as for a `Culprit`. */
  upgrade(request: { consumer?: string }): Promise<Outcome>;
  snapshots(): Promise<SnapshotStatus[]>;
  takeSnapshot(request: { name: string }): Promise<SnapshotStatus>;
  dropSnapshot(request: { name: string }): Promise<SnapshotStatus>;
  revert(request: { name: string }): Promise<SnapshotStatus>;
  reset(): Promise<Position>;
  /** Verifies the store and the invariants of each chain, the provider first. */
  check(): Promise<ChainCheck[]>;
}

/** The next spawn time, the next epoch's block, or the next of anything that is queued. */
export const LANDMARKS = ["spawn", "epoch", "due"] as const;

export type AdvanceRequest = ({ to: (typeof LANDMARKS)[number] } | { time: string; blocks: number }) & {
  /** Unless this is false, packets are carried and light clients kept alive on the way. */
  relay?: boolean;
};

/** A validator, on the provider unless `consumer` gives a consumer's id or a standalone chain's chain id. */
export type Culprit = { validator: string; consumer?: string };

/** `private_key` is in base64, as priv_validator_key.json has it. */
export type SuppliedKey = { validator: string; private_key: string };

/** A key that follows from a name, or one made elsewhere. */
export type ConsensusKeyRequest = { name: string } | { private_key: string };

export type PublicKeyJson = { "@type": string; key: string };

type GenesisChoices = {
  /** Of the chain's addresses. */
  prefix?: string;
  /** Each is `path=value`. */
  overrides?: string[];
};

export type StartConsumerRequest = GenesisChoices & {
  id: string;
  democracy?: boolean;
  changeover?: boolean;
  /** The absolute path of a Go consumer's daemon, or its name on the PATH. */
  binary?: string;
  /** The JSON text of the genesis to run, in place of one that the devnet makes. */
  genesis?: string;
  keys?: SuppliedKey[];
};

export type StartStandaloneRequest = GenesisChoices & { chain_id: string };

/** The Tx as it was sent, and its ResponseCheckTx, both in base64. */
export type Impersonation = { tx: string; verdict: string };

export type Position = { height: string; time: string };

export type Happening = {
  kind: "consumer" | "proposal" | "validator" | "note";
  text: string;
};

/** Where a step left the chain, and what happened on the way. */
export type Outcome = Position & { blocks: number; happenings: Happening[] };

/** It is not `complete` while a packet, or the answer to one, cannot be carried. The happenings say why. */
export type RelayOutcome = Outcome & { complete: boolean };

export type ValidatorStatus = ValidatorRow & { down: boolean };

export type PassOutcome = Outcome & { proposal: ProposalRow; voters: number; percent_of_stake: number };

/** A member of a guest's validator set. */
export type SignerStatus = { name: string; consensus_address: string; power: string; down: boolean; has_key: boolean };

/** A chain that runs beside the provider. */
export type GuestStatus = Position & {
  /** `null` for a standalone chain. */
  consumer_id: string | null;
  chain_id: string;
  home: string | null;
  binary: string | null;
  /** Where `icsd start` serves it, by protocol. */
  urls: Readonly<Record<string, string>>;
  /** Why it makes no blocks, if it makes none. */
  problem: string;
  /** The provider's end of the connection between the two. */
  connection_id: string;
  validators: SignerStatus[];
  clients: ClientStatus[];
  channels: ChannelStatus[];
  bounced_reports: BouncedReport[];
};

/** A consumer's report of a validator's downtime, which the provider's slash meter has sent back. */
export type BouncedReport = { name: string; retry_time: string };

export type Status = Position & {
  chain_id: string;
  /** The step of a fixed clock. `null` is the wall clock. */
  block_time: string | null;
  skipped: string;
  halted: boolean;
  /** Only where the provider runs the classic protocol. */
  classic?: true;
  blocks_until_epoch: string;
  /** On a proof-of-authority provider only. */
  pool_owner?: string;
  validators: ValidatorStatus[];
  consumers: ConsumerRow[];
  chains: GuestStatus[];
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

/** `area` is a module's name, `store` or `blocks`. The rule holds where there are no faults. */
export type RuleCheck = { area: string; rule: string; faults: string[] };

/** `height` is `null` for a chain that does not open. */
export type ChainCheck = { name: string; height: string | null; rules: RuleCheck[] };
