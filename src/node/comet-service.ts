import { Query as AuthQuery } from "#proto/cosmos/auth";
import { type GetBlockByHeightResponse, type GetLatestValidatorSetResponse, Service } from "#proto/cosmos/comet";
import { PageRequest, PageResponse } from "#proto/cosmos/pagination";
import { RequestQuery, ResponseQuery } from "#proto/tendermint/abci";
import type { Validator } from "#proto/tendermint/types";
import { failureOf } from "../app/failure.ts";
import { asAbciError } from "../app/query.ts";
import { packConsensusKey } from "../cometbft/consensus-key.ts";
import { addressCodecs, addressFromBytes } from "../crypto/address.ts";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import { invalidArgument } from "../modules/framework/status.ts";
import type { Found, Node } from "./node.ts";
import { MAX_PAGE_SIZE, pageOf } from "./pages.ts";
import { versionInfo } from "./versions.ts";

// The SDK's app answers these queries by asking its CometBFT. Here the node answers them itself.

async function consensusFormat(node: Node): Promise<(address: Uint8Array) => string> {
  const { path, response } = AuthQuery.bech32Prefix;
  const { bech32Prefix } = response.decode((await node.abciQuery(RequestQuery.create({ path }))).value);
  return (address) => addressCodecs(bech32Prefix).consensus.format(addressFromBytes(address));
}

async function requireReached(node: Node, height: bigint): Promise<bigint> {
  if (height <= (await node.header()).height) return height;
  throw invalidArgument("requested block height is bigger then the chain length");
}

async function blockAt(node: Node, height?: bigint): Promise<GetBlockByHeightResponse> {
  const { id, block } = await node.block(height);
  const proposerAddress = (await consensusFormat(node))(block.header.proposerAddress);
  return { blockId: id, block, sdkBlock: { ...block, header: { ...block.header, proposerAddress } } };
}

/** One page of a block's validators, in the SDK's form. */
export function validatorSetReply(
  blockHeight: bigint,
  { items, total }: Found<Validator>,
  format: (address: Uint8Array) => string,
): GetLatestValidatorSetResponse {
  const validators = items.map((each) => ({
    ...each,
    address: format(each.address),
    pubKey: packConsensusKey(each.pubKey),
  }));
  return { blockHeight, validators, pagination: PageResponse.create({ total: BigInt(total) }) };
}

/** The offset only picks a whole page, as in the SDK. */
async function validatorsAt(node: Node, height: bigint, { offset, limit } = PageRequest.create()) {
  const size = limit || BigInt(MAX_PAGE_SIZE);
  const page = pageOf(await node.validators(height), { page: Number(offset / size) + 1, perPage: Number(size) });
  return validatorSetReply(height, page, await consensusFormat(node));
}

/** A method that the node answers itself, from an encoded request to an encoded reply. */
export interface NodeRoute {
  readonly method: Method;
  answer(node: Node, data: Uint8Array): Promise<Uint8Array>;
}

export const route = <Request extends object, Response extends object>(
  method: Method<Request, Response>,
  run: (node: Node, request: Request) => Promise<NoInfer<Response>>,
): NodeRoute => ({
  method,
  answer: async (node, data) => method.response.encode(await run(node, method.request.decode(data))),
});

export const cometRoutes: readonly NodeRoute[] = [
  route(Service.getSyncing, async (node) => ({ syncing: (await node.status()).catchingUp })),
  route(Service.getNodeInfo, async (node) => ({
    defaultNodeInfo: (await node.status()).nodeInfo,
    applicationVersion: versionInfo(node.sdk?.()),
  })),
  route(Service.getLatestBlock, (node) => blockAt(node)),
  route(Service.getBlockByHeight, async (node, { height }) => blockAt(node, await requireReached(node, height))),
  route(Service.getLatestValidatorSet, async (node, { pagination }) =>
    validatorsAt(node, (await node.header()).height, pagination),
  ),
  route(Service.getValidatorSetByHeight, async (node, { height, pagination }) =>
    validatorsAt(node, await requireReached(node, height), pagination),
  ),
];

/** `undefined` for a query that is the app's to answer. */
export async function answerByRoute(
  routes: readonly NodeRoute[],
  node: Node,
  { path, data }: RequestQuery,
): Promise<ResponseQuery | undefined> {
  const found = routes.find(({ method }) => method.path === path);
  if (!found) return undefined;
  const { height } = await node.header();
  try {
    return ResponseQuery.create({ height, value: await found.answer(node, data) });
  } catch (error) {
    return ResponseQuery.create({ height, ...failureOf(asAbciError(error)) });
  }
}
