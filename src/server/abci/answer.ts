import { ResponseVerifyVoteExtensionVerifyStatus } from "#proto/tendermint/abci";
import {
  type Request,
  type Response,
  ResponseApplySnapshotChunkResult,
  ResponseOfferSnapshotResult,
} from "#proto/tendermint/abci-socket";
import type { Application } from "../../app/application.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import type { Database } from "../../store/database/database.ts";

/** Answers one request of a consensus engine. */
export async function answer(app: Application, database: Database, request: Request): Promise<Response> {
  if (request.flush) return { flush: {} };
  if (request.echo) return { echo: request.echo };
  if (request.info) return { info: await app.info() };
  if (request.query) return { query: await app.query(request.query) };
  if (request.checkTx) return { checkTx: await app.checkTx(request.checkTx) };
  if (request.initChain) return { initChain: await app.initChain(request.initChain) };
  if (request.prepareProposal) return { prepareProposal: await app.prepareProposal(request.prepareProposal) };
  if (request.processProposal) return { processProposal: await app.processProposal(request.processProposal) };
  if (request.finalizeBlock) return { finalizeBlock: await app.finalizeBlock(request.finalizeBlock) };
  if (request.commit) {
    const commit = await app.commit();
    // The engine has the block on disk already, and replays whatever a power cut takes from the app.
    await database.flush({ durable: false });
    return { commit };
  }
  return declineExtras(request);
}

/** The app has no vote extensions, and takes no part in state sync. */
function declineExtras(request: Request): Response {
  if (request.extendVote) return { extendVote: { voteExtension: NO_BYTES } };
  if (request.verifyVoteExtension) {
    return { verifyVoteExtension: { status: ResponseVerifyVoteExtensionVerifyStatus.ACCEPT } };
  }
  if (request.listSnapshots) return { listSnapshots: { snapshots: [] } };
  if (request.offerSnapshot) return { offerSnapshot: { result: ResponseOfferSnapshotResult.ABORT } };
  if (request.loadSnapshotChunk) return { loadSnapshotChunk: { chunk: NO_BYTES } };
  if (request.applySnapshotChunk) {
    const result = ResponseApplySnapshotChunkResult.ABORT;
    return { applySnapshotChunk: { result, refetchChunks: [], rejectSenders: [] } };
  }
  throw new Error("unknown request from client");
}
