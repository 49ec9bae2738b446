// Which consumer a wish is about, and what the chain has for it.

import { type Chain, Query } from "#proto/ccv/provider-query";
import { MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { Query as Slashing } from "#proto/cosmos/slashing";
import { type Querier, query, queryAll } from "../client/query.ts";
import { RpcError } from "../client/rpc/errors.ts";
import { governanceOf } from "../crypto/address.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { asConsumerId, parseConsumerId } from "../modules/ccv/identifiers.ts";
import { attributeOf } from "../modules/framework/events.ts";
import { infractionDefaults } from "../modules/provider/infractions.ts";
import { isActive } from "../modules/provider/phases.ts";
import { state as provider } from "../modules/provider/state.ts";
import { FIND_ID } from "../survey/advice/finding.ts";
import { readEntry } from "../survey/store.ts";
import { pagination, phaseNamed } from "../survey/view.ts";
import { nameText } from "../survey/words.ts";
import { plainWords } from "../text/words.ts";
import type { ConsumerFacts, ConsumerWish } from "./consumer.ts";
import type { Moment } from "./moment.ts";

export const listConsumers = async (state: Querier): Promise<readonly Chain[]> =>
  (await queryAll(state, Query.queryConsumerChains, { pagination })).chains;

export function consumerNumbered(chains: readonly Chain[], id: string): Chain {
  const wanted = BigInt(parseConsumerId(id));
  const chain = chains.find(({ consumerId }) => BigInt(consumerId) === wanted);
  if (!chain) throw new ExplainedError(`there is no consumer ${id}`, [FIND_ID]);
  return chain;
}

/** Only the transaction tells. `undefined` where the node has pruned it, or keeps no index. */
async function registrantOf({ index }: Moment, id: string): Promise<string | undefined> {
  const search = { query: `create_consumer.consumer_id='${id}'`, page: 1, perPage: 1, orderBy: "asc" };
  const found = await index.searchTxs(search).catch((error) => {
    if (!(error instanceof RpcError)) throw error;
  });
  const events = found?.items.flatMap(({ result }) => result.events) ?? [];
  const event = events.find((each) => each.type === "create_consumer" && attributeOf(each, "consumer_id") === id);
  return event && attributeOf(event, "submitter_address");
}

async function claimOn(moment: Moment, chain: Chain) {
  const { ownerAddress: owner } = await query(moment.state, Query.queryConsumerChain, { consumerId: chain.consumerId });
  const holder = owner === moment.signer ? owner : await registrantOf(moment, chain.consumerId);
  const line = `  ${chain.consumerId} (${plainWords(chain.phase)}, "${nameText(chain.metadata.name)}", owned by ${owner})`;
  return { chain, holder, line };
}

/** Anyone may register any chain id, so only the signer's own counts. A duplicate is for ever, so doubt is an error. */
async function ownConsumer(moment: Moment, chains: readonly Chain[], wish: ConsumerWish): Promise<Chain | undefined> {
  const names = [wish.chainId, wish.newChainId].flatMap((name) => name || []);
  if (names.length === 0) throw new Error("neither consumer_id nor chain_id is given");
  const claims = [];
  for (const chain of chains) {
    if (names.includes(chain.chainId) && isActive(phaseNamed(chain.phase))) claims.push(await claimOn(moment, chain));
  }
  const [own, name] = [claims.filter(({ holder }) => holder === moment.signer), names.map(nameText).join(" or ")];
  if (own.length > 1) {
    throw new ExplainedError(`${moment.signer} has ${own.length} consumers with the chain id ${name}`, [
      "Put the one that you mean in the file, as consumer_id:",
      ...own.map(({ line }) => line),
    ]);
  }
  const doubtful = claims.filter(({ holder }) => holder === undefined && moment.sequence > 0n);
  if (own[0] || doubtful.length === 0) return own[0]?.chain;
  throw new ExplainedError(`${name} is registered, and this node cannot tell by whom`, [
    "If it is yours, put it in the file as consumer_id:",
    ...doubtful.map(({ line }) => line),
    "If not, use a node that indexes old transactions, or register yours with `icsd tx provider create-consumer`.",
  ]);
}

async function describe(state: Querier, { consumerId, allowlistedRewardDenoms }: Chain) {
  const [reply, queued] = await Promise.all([
    query(state, Query.queryConsumerChain, { consumerId }),
    readEntry(state, provider.queuedInfractionParameters, asConsumerId(consumerId)),
  ]);
  const settings = MsgUpdateConsumer.create({
    consumerId,
    newChainId: reply.chainId,
    newOwnerAddress: reply.ownerAddress,
    metadata: reply.metadata,
    initializationParameters: reply.initParams,
    powerShapingParameters: reply.powerShapingParams,
    allowlistedRewardDenoms: allowlistedRewardDenoms ?? { denoms: [] },
    infractionParameters: queued ?? reply.infractionParameters,
  });
  return { phase: phaseNamed(reply.phase), settings };
}

export async function readConsumerFacts(moment: Moment, wish: ConsumerWish): Promise<ConsumerFacts> {
  const { state, signer, addresses } = moment;
  const [chains, { params }] = await Promise.all([listConsumers(state), query(state, Slashing.params, {})]);
  const chain = wish.consumerId ? consumerNumbered(chains, wish.consumerId) : await ownConsumer(moment, chains, wish);
  return {
    signer,
    governance: governanceOf(addresses),
    consumer: chain && (await describe(state, chain)),
    // No consumer ever leaves the list.
    nextId: String(chains.length),
    defaultInfractions: infractionDefaults(params.slashFractionDoubleSign, params.downtimeJailDuration),
  };
}
