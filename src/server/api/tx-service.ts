// The SDK's transaction service, apart from Simulate, which is the app's.
import { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import {
  BroadcastMode,
  type BroadcastTxRequest,
  type GetBlockWithTxsRequest,
  type GetTxsEventRequest,
  OrderBy,
  Service,
  Tx,
} from "#proto/cosmos/tx";
import { ResponseCheckTx } from "#proto/tendermint/abci";
import { fromHex, NO_BYTES } from "../../encoding/bytes.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { internal, invalidArgument, notFound } from "../../modules/framework/status.ts";
import { type NodeRoute, route } from "../../node/comet-service.ts";
import type { Node } from "../../node/node.ts";
import { searchTxs } from "../../node/search-results.ts";
import { broadcastResponse, fullResponse } from "../../tx/response.ts";
import { decodeTx, encodeTx } from "../../tx/transaction.ts";

const DEFAULT_PAGE = PageRequest.create({ limit: 100n });

async function getTx(node: Node, hash: string) {
  if (hash === "") throw invalidArgument("tx hash cannot be empty");
  const found = await node.findTx(fromHex(hash));
  if (!found) throw notFound(`tx not found: ${hash}`);
  return { tx: Tx.decode(found.tx), txResponse: fullResponse(found, (await node.header(found.height)).time) };
}

async function getTxsEvent(node: Node, { query, page, limit, orderBy }: GetTxsEventRequest) {
  const search = { query, page: Number(page), perPage: Number(limit), orderBy: orderBy === OrderBy.DESC ? "desc" : "" };
  const { txs, totalCount } = await searchTxs(node, search).catch((error) =>
    Promise.reject(internal(messageOf(error))),
  );
  return { txs: txs.map(({ tx }) => Tx.decode(tx?.value ?? NO_BYTES)), txResponses: txs, total: totalCount };
}

async function broadcastTx(node: Node, { txBytes, mode }: BroadcastTxRequest) {
  if (txBytes.length === 0) throw invalidArgument("invalid empty tx");
  if (mode !== BroadcastMode.SYNC && mode !== BroadcastMode.ASYNC) {
    throw new Error("unsupported return type unspecified; supported types: sync, async");
  }
  const verdict = await node.broadcast(txBytes);
  return { txResponse: broadcastResponse(txBytes, mode === BroadcastMode.SYNC ? verdict : ResponseCheckTx.create()) };
}

async function getBlockWithTxs(node: Node, { height, pagination = DEFAULT_PAGE }: GetBlockWithTxsRequest) {
  const latest = (await node.header()).height;
  if (height < 1n || height > latest) {
    throw sdkErrors.invalidHeight(
      `requested height ${height} but height must not be less than 1 or greater than the current height ${latest}`,
    );
  }
  const [{ id, block }, { offset, limit, reverse }] = [await node.block(height), pagination];
  const { txs } = block.data;
  if (txs.length > 0 && offset >= txs.length) {
    throw sdkErrors.invalidRequest(
      `out of range: cannot paginate ${txs.length} txs with offset ${offset} and limit ${limit}`,
    );
  }
  // Going backwards, the SDK stops short of the block's first transaction.
  const onwards = reverse ? txs.slice(1, Number(offset) + 1).reverse() : txs.slice(Number(offset));
  const page = onwards.slice(0, Number(limit)).map((tx) => Tx.decode(tx));
  return { txs: page, blockId: id, block, pagination: PageResponse.create({ total: BigInt(txs.length) }) };
}

export const txRoutes: readonly NodeRoute[] = [
  route(Service.getTx, (node, { hash }) => getTx(node, hash)),
  route(Service.getTxsEvent, getTxsEvent),
  route(Service.broadcastTx, broadcastTx),
  route(Service.getBlockWithTxs, getBlockWithTxs),
  route(Service.txDecode, async (_, { txBytes }) => {
    if (txBytes.length === 0) throw invalidArgument("invalid empty tx bytes");
    return { tx: decodeTx(txBytes) };
  }),
  route(Service.txEncode, async (_, { tx }) => {
    if (!tx) throw invalidArgument("invalid empty tx");
    return { txBytes: encodeTx(tx) };
  }),
];
