import type * as abci from "#proto/tendermint/abci";
import type { ExplainedError } from "../errors/explained-error.ts";

/** The query that icsd's apps answer with an `Agenda`: what they have queued, and for when. */
export const UPCOMING_PATH = "/app/upcoming";

type Awaitable<T> = T | Promise<T>;

/** ABCI 0.38, as whatever drives a chain sees its app: in this process, or behind a socket. */
export interface Application {
  /** The last committed one, where the app is in this process. It spares a command the hashing that `info` does. */
  readonly height?: bigint;
  /** Why the app would refuse the next block, where it is in this process and can tell beforehand. */
  readonly halt?: ExplainedError | undefined;
  info(): Awaitable<abci.ResponseInfo>;
  initChain(request: abci.RequestInitChain): Awaitable<abci.ResponseInitChain>;
  checkTx(request: abci.RequestCheckTx): Awaitable<abci.ResponseCheckTx>;
  prepareProposal(request: abci.RequestPrepareProposal): Awaitable<abci.ResponsePrepareProposal>;
  processProposal(request: abci.RequestProcessProposal): Awaitable<abci.ResponseProcessProposal>;
  finalizeBlock(request: abci.RequestFinalizeBlock): Awaitable<abci.ResponseFinalizeBlock>;
  /** An app in this process stages its state in the database. The caller flushes, with its own records of the block. */
  commit(): Awaitable<abci.ResponseCommit>;
  query(request: abci.RequestQuery): Awaitable<abci.ResponseQuery>;
}
