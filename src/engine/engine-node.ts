import type { BlockRecord } from "#proto/icsd/engine";
import type { PublicKey } from "#proto/tendermint/crypto";
import { DefaultNodeInfo } from "#proto/tendermint/p2p";
import { Commit } from "#proto/tendermint/types";
import { StoredApp } from "../app/stored-app.ts";
import { validatorOf } from "../cometbft/validator-set.ts";
import { sha256 } from "../crypto/hash.ts";
import { equalBytes, fromHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { answerByRoute, cometRoutes } from "../node/comet-service.ts";
import type { BlockSummary, IdentifiedBlock, Node, NodeStatus } from "../node/node.ts";
import { COMET_VERSION } from "../node/versions.ts";
import { txsOf } from "./archive.ts";
import type { Chain } from "./chain.ts";
import type { Engine } from "./engine.ts";
import { searchBlocks, searchTxs } from "./search.ts";
import { signCommit } from "./votes.ts";

/** What a node says of itself in its status. */
interface NodeIdentity {
  readonly id: string;
  readonly moniker: string;
  readonly consensusKey: PublicKey;
}

const P2P_PROTOCOL = 8n;
/** The p2p channels that a CometBFT node lists. Clients expect some, although this one has no peers. */
const CHANNELS = fromHex("40202122233038606100");

/** A height that the chain has, in CometBFT's words if it has not. */
export function requireHeight(chain: Chain, height = chain.height, latest = chain.height): bigint {
  if (height <= 0n) throw new Error(`height must be greater than 0, but got ${height}`);
  if (height > latest) {
    throw new Error(`height ${height} must be less than or equal to the current blockchain height ${latest}`);
  }
  if (height < chain.tip.earliestHeight) {
    throw new ExplainedError(`height ${height} is not available, lowest height is ${chain.tip.earliestHeight}`, [
      "keep_recent in config/icsd.toml says how many blocks are kept.",
    ]);
  }
  return height;
}

const recordAt = (chain: Chain, height?: bigint): BlockRecord => chain.archive.block(requireHeight(chain, height));

const commitOf = ({ chain, options }: Engine, block: BlockRecord): Commit =>
  signCommit(block, chain.archive.validators(block.validatorsSince), options.signingKeys());

function blockAt(engine: Engine, height?: bigint): IdentifiedBlock {
  const { id, header, txs, evidence } = recordAt(engine.chain, height);
  const last = engine.chain.archive.findBlock(header.height - 1n);
  const block = {
    header,
    data: { txs },
    evidence: { evidence: evidence.map((duplicateVoteEvidence) => ({ duplicateVoteEvidence })) },
    lastCommit: last ? commitOf(engine, last) : Commit.create(),
  };
  return { id, block };
}

function summaryOf({ id, header: { height, time, appHash } }: BlockRecord): BlockSummary {
  return { height, time, hash: id.hash, appHash };
}

function statusOf(chain: Chain, { id, moniker, consensusKey }: NodeIdentity): NodeStatus {
  const [latest, own] = [recordAt(chain), validatorOf(consensusKey, 0n)];
  return {
    nodeInfo: DefaultNodeInfo.create({
      protocolVersion: { p2p: P2P_PROTOCOL, ...latest.header.version },
      defaultNodeId: id,
      listenAddr: "tcp://127.0.0.1:0",
      network: chain.tip.chainId,
      version: COMET_VERSION,
      channels: CHANNELS,
      moniker,
      other: { txIndex: "on", rpcAddress: "" },
    }),
    latest: summaryOf(latest),
    earliest: summaryOf(recordAt(chain, chain.tip.earliestHeight)),
    catchingUp: false,
    validator: chain.validatorsAt(chain.tip.nextHeight).find(({ address }) => equalBytes(address, own.address)) ?? own,
  };
}

/** An engine, as clients and servers see a node. Closing it closes the engine. */
export function nodeOf(engine: Engine, identity: () => NodeIdentity): Node {
  const node: Node = {
    abciQuery: async (request) => (await answerByRoute(cometRoutes, node, request)) ?? engine.chain.app.query(request),
    broadcast: (tx) => engine.broadcast(tx),
    async findTx(hash) {
      const { archive } = engine.chain;
      const height = archive.heightOfTx(hash);
      if (height === undefined) return undefined;
      return txsOf(archive.executed(height)).find(({ tx }) => equalBytes(sha256(tx), hash));
    },
    searchTxs: (search) => searchTxs(engine.chain, search),
    async searchBlocks(search) {
      const { items, total } = await searchBlocks(engine.chain, search);
      return { items: items.map((height) => blockAt(engine, height)), total };
    },
    status: async () => statusOf(engine.chain, identity()),
    header: async (height) => recordAt(engine.chain, height).header,
    block: async (height) => blockAt(engine, height),
    async blockByHash(hash) {
      const height = engine.chain.archive.heightOfBlock(hash);
      return height === undefined ? undefined : blockAt(engine, height);
    },
    async blockResults(asked) {
      const height = requireHeight(engine.chain, asked);
      return { ...engine.chain.archive.results(height), height };
    },
    async commit(height) {
      const block = recordAt(engine.chain, height);
      return { header: block.header, commit: commitOf(engine, block) };
    },
    async validators(height) {
      const { chain } = engine;
      const witnesses = height !== undefined && height < chain.tip.earliestHeight && chain.archive.witnesses(height);
      return witnesses || chain.validatorsAt(requireHeight(chain, height, chain.tip.nextHeight));
    },
    nextBlockTime: () => engine.nextBlockTime,
    sdk: () => (engine.chain.app instanceof StoredApp ? engine.chain.app.current.blueprint.sdk : undefined),
    close: () => engine.close(),
  };
  return node;
}
