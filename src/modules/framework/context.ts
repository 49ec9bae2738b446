import type { Event, Misbehavior, VoteInfo } from "#proto/tendermint/abci";
import type { AccountAddress, AddressCodecs } from "../../crypto/address.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import type { Sdk } from "../../encoding/protobuf/descriptor.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import type { BlockStamp } from "../../store/state/version.ts";
import type { Attributes } from "./events.ts";

/** The block being made. A check or a query sees the last block's stamp, and nothing of the rest. */
export interface BlockInfo extends BlockStamp {
  /** Of the state that the block before left. */
  readonly appHash: Uint8Array;
  readonly nextValidatorsHash: Uint8Array;
  readonly proposerAddress: Uint8Array;
  /** Who signed the block before. */
  readonly votes: readonly VoteInfo[];
  readonly misbehavior: readonly Misbehavior[];
}

/** Genesis runs as `finalize`, at height 0 unless the chain starts above height 1. */
export type Mode = "check" | "recheck" | "simulate" | "finalize" | "query";

export interface MessageResult {
  readonly response: Any;
  readonly events: readonly Event[];
}

/** For modules that carry other modules' messages. */
export interface Router {
  handles(typeUrl: string): boolean;
  signers(message: Any): readonly AccountAddress[];
  /** The checks that need no state. */
  check(message: Any): void;
  /** Checks and runs a message. Its events are returned, not emitted. */
  run(message: Any): MessageResult;
}

/**
 * All that a module's code may touch. A module extends it with the narrow interfaces through which it meets others,
 * and the app supplies one object that satisfies them all.
 */
export interface Context extends StoreContext {
  readonly mode: Mode;
  /** Of the daemon that the chain stands in for, for the few rules in which the two differ. */
  readonly sdk: Sdk;
  readonly block: BlockInfo;
  readonly addresses: AddressCodecs;
  readonly router: Router;
  emit(type: string, attributes: Attributes): void;
  emitAll(events: readonly Event[]): void;
  /** Runs `work`, and returns the events that it emits in place of emitting them. */
  capturingEvents<T>(work: () => T): readonly [T, Event[]];
  /** If `work` throws, its writes and events are undone, and the error goes on. */
  atomically<T>(work: () => T): T;
  /** Undoes the writes and events of `work` in any case. */
  hypothetically<T>(work: () => T): T;
  /** Tells the node's operator why something was skipped. It is no part of consensus. */
  log(message: string): void;
}
