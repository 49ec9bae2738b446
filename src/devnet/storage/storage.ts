import type { DecCoin } from "#proto/cosmos/base";
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Home } from "../../home/home.ts";
import type { ValidatorKey } from "../../home/validator-keys.ts";
import type { Node } from "../../node/node.ts";

/** A step across several chains. Doing one again from any point within it has the effect of doing it once. */
export type Intent =
  /** To a time, in nanoseconds, and then on by so many blocks. */
  | { readonly kind: "skip"; readonly time: string; readonly blocks: number; readonly relay: boolean }
  /** Until the provider, and each guest by its slot, has reached its height, and the provider that time. */
  | { readonly kind: "blocks"; readonly time: string; readonly heights: Heights; readonly relay: boolean }
  | { readonly kind: "connect"; readonly slot: number }
  | { readonly kind: "changeover"; readonly slot: number; readonly consumerId: string }
  | { readonly kind: "snapshot" | "revert" | "drop-snapshot"; readonly name: string }
  | { readonly kind: "reset" };

export type Heights = Readonly<Record<number | "provider", string>>;

/** A chain that runs in this process. */
export interface LocalChain {
  readonly engine: Engine;
  readonly node: Node;
  /** The node's own. */
  readonly minGasPrices: readonly DecCoin[];
  readonly allowsImpersonation: boolean;
  /** Absent in memory. */
  readonly home?: Home;
}

/** A chain that a devnet runs beside its provider. */
export interface Guest {
  /** Tells it from any other that has run under the same name, and that a snapshot may still hold. */
  readonly slot: number;
  readonly chainId: string;
  readonly prefix: string;
  /** Absent while it is a standalone chain. */
  readonly consumerId?: string;
  /** Whether it began as one. */
  readonly standalone?: boolean;
  /** The program that is its app, where icsd is not. */
  readonly binary?: string;
  /** The light clients by which it and the provider follow each other, once there are both. */
  readonly clients?: { readonly onProvider: string; readonly onGuest: string };
}

/** Where a devnet keeps its chains and keys: in a home, or in memory. */
export interface DevnetStorage {
  /** The accounts that the devnet may act with. */
  readonly keyring: Keyring;
  /** Every chain of the devnet can sign with it from then on. */
  addConsensusKey(key: ValidatorKey, name?: string): void;
  /** The slots that hold a chain. */
  slots(): number[];
  create(guest: Guest, genesis: JsonObject): void;
  open(guest: Guest): Promise<LocalChain>;
  /** Makes these guests the ones that can be reached by name, and deletes what is in any slot but the kept ones. */
  arrange(guests: readonly Guest[], kept: ReadonlySet<number>): void;
  /** The step that was begun and not ended. */
  intent: Intent | undefined;
}
