import type {
  RequestQuery,
  ResponseCheckTx,
  ResponseFinalizeBlock,
  ResponseQuery,
  TxResult,
} from "#proto/tendermint/abci";
import type { DefaultNodeInfo } from "#proto/tendermint/p2p";
import type { Block, BlockID, Header, SignedHeader, Validator } from "#proto/tendermint/types";
import type { Sdk } from "../encoding/protobuf/descriptor.ts";
import type { Time } from "../encoding/time.ts";

/**
 * A chain as its clients see it: the home's own, or one behind CometBFT's RPC.
 * A height that is left out means the latest. One that the node does not have is an error, in CometBFT's words.
 */
export interface Node {
  /** A height of 0 means the latest. The app's refusal is a reply with a code, and is not thrown. */
  abciQuery(request: RequestQuery): Promise<ResponseQuery>;
  /** Gives CheckTx's verdict. Under "async", a remote node answers before it has one, with code 0. */
  broadcast(tx: Uint8Array, mode?: "sync" | "async"): Promise<ResponseCheckTx>;
  /** `undefined` while no block holds the transaction. */
  findTx(hash: Uint8Array): Promise<TxResult | undefined>;
  searchTxs(search: Search): Promise<Found<TxResult>>;
  searchBlocks(search: Search): Promise<Found<IdentifiedBlock>>;
  status(): Promise<NodeStatus>;
  header(height?: bigint): Promise<Header>;
  block(height?: bigint): Promise<IdentifiedBlock>;
  blockByHash(hash: Uint8Array): Promise<IdentifiedBlock | undefined>;
  blockResults(height?: bigint): Promise<BlockResults>;
  /** A header, with the signatures that committed it. */
  commit(height?: bigint): Promise<SignedHeader>;
  /** The whole set that signs the block at this height, in CometBFT's order. */
  validators(height?: bigint): Promise<readonly Validator[]>;
  /** Only a home's own chain knows it. */
  nextBlockTime?(): Time;
  /** The SDK that the app follows, where the app is in this process. */
  sdk?(): Sdk | undefined;
  /** On a served home, keeps other commands from signing until this one has broadcast or closed. */
  takeTurn?(): Promise<void>;
  /** Ends this process's turn on a home, or its connections to a remote node. */
  close(): Promise<void>;
}

export interface Search {
  /** In CometBFT's query language: `message.sender='cosmos1...' AND tx.height>5`. */
  readonly query: string;
  /** Counted from 1. */
  readonly page: number;
  readonly perPage: number;
  /** "asc", "desc", or empty for the node's own order. */
  readonly orderBy: string;
}

/** One page of what a search found, and the count of all of it. */
export interface Found<T> {
  readonly items: readonly T[];
  readonly total: number;
}

export interface IdentifiedBlock {
  readonly id: BlockID;
  readonly block: Block;
}

export interface BlockResults extends ResponseFinalizeBlock {
  readonly height: bigint;
}

export interface BlockSummary {
  readonly height: bigint;
  readonly time: Time;
  readonly hash: Uint8Array;
  readonly appHash: Uint8Array;
}

export interface NodeStatus {
  /** Its `network` is the chain's id. */
  readonly nodeInfo: DefaultNodeInfo;
  readonly latest: BlockSummary;
  /** The oldest block that the node has kept. */
  readonly earliest: BlockSummary;
  readonly catchingUp: boolean;
  /** The node's own consensus key. */
  readonly validator: Validator;
}
