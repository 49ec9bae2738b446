import { Block, BlockMeta, ConsensusParams, Header, SignedHeader, Validator } from "#proto/tendermint/types";
import { max, min } from "../../encoding/integer.ts";
import { toCometJson } from "../../encoding/json/comet.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { requireHeight } from "../../engine/engine-node.ts";
import type { IdentifiedBlock } from "../../node/node.ts";
import { pageOf } from "../../node/pages.ts";
import { blockToJson, resultsToJson } from "../../node/rpc-forms.ts";
import type { ServedChain } from "../served-chain.ts";
import { base64Bytes, hexBytes, integer, pageAsked, paging, searchAsked, text } from "./parameters.ts";
import { method } from "./protocol.ts";

const MAX_BLOCK_METAS = 20n;

const metaJson = ({ id, block }: IdentifiedBlock): JsonObject =>
  toCometJson(BlockMeta, {
    blockId: id,
    blockSize: BigInt(Block.encode(block).length),
    header: block.header,
    numTxs: BigInt(block.data.txs.length),
  });

/** The newest blocks of a range, newest first. A bound of 0 is left open. */
async function blockchain({ engine: { chain }, node }: ServedChain, lowest = 0n, highest = 0n): Promise<JsonObject> {
  if (lowest < 0n || highest < 0n) throw new Error("heights must be non-negative");
  const last = min(highest || chain.height, chain.height);
  const first = max(max(lowest, chain.tip.earliestHeight), last - MAX_BLOCK_METAS + 1n);
  if (first > last) throw new Error(`min height ${first} can't be greater than max height ${last}`);
  const heights = Array.from({ length: Number(last - first) + 1 }, (_, index) => last - BigInt(index));
  return { last_height: String(chain.height), block_metas: (await Promise.all(heights.map(node.block))).map(metaJson) };
}

/** The methods that read blocks, and what holds at a height. */
export function blockMethods(served: ServedChain) {
  const { engine, node } = served;
  /** The set and the parameters of the block to come are known already, and are the default. */
  const upToNext = (height = engine.chain.tip.nextHeight) =>
    requireHeight(engine.chain, height, engine.chain.tip.nextHeight);

  return {
    block: method({ height: integer }, async ({ height }) => blockToJson(await node.block(height))),
    block_by_hash: method({ hash: base64Bytes }, async ({ hash }) => blockToJson(await node.blockByHash(hash))),
    block_results: method({ height: integer }, async ({ height }) => resultsToJson(await node.blockResults(height))),
    block_search: method({ query: text, ...paging, order_by: text }, async (asked) => {
      const { items, total } = await node.searchBlocks(searchAsked(asked));
      return { blocks: items.map(blockToJson), total_count: String(total) };
    }),
    blockchain: method({ minHeight: integer, maxHeight: integer }, ({ minHeight, maxHeight }) =>
      blockchain(served, minHeight, maxHeight),
    ),
    header: method({ height: integer }, async ({ height }) => ({
      header: toCometJson(Header, await node.header(height)),
    })),
    header_by_hash: method({ hash: hexBytes }, async ({ hash }) => {
      const height = engine.chain.archive.heightOfBlock(hash);
      return { header: height === undefined ? null : toCometJson(Header, await node.header(height)) };
    }),
    commit: method({ height: integer }, async ({ height }) => ({
      signed_header: toCometJson(SignedHeader, await node.commit(height)),
      canonical: height !== undefined && height < engine.chain.height,
    })),
    validators: method({ height: integer, ...paging }, async (asked) => {
      const height = upToNext(asked.height);
      const { items, total } = pageOf(await node.validators(height), pageAsked(asked));
      const validators = items.map((validator) => toCometJson(Validator, validator));
      return { block_height: String(height), validators, count: String(items.length), total: String(total) };
    }),
    consensus_params: method({ height: integer }, (asked) => {
      const [height, { tip, archive }] = [upToNext(asked.height), engine.chain];
      const { params } = height === tip.nextHeight ? tip : archive.block(height);
      return { block_height: String(height), consensus_params: toCometJson(ConsensusParams, params) };
    }),
  };
}
