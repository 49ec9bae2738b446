import { Readable } from "node:stream";
import { Query as Provider } from "#proto/ccv/provider-query";
import { Query as Auth } from "#proto/cosmos/auth";
import { PageRequest, type PageResponse } from "#proto/cosmos/pagination";
import type { ResponseQuery } from "#proto/tendermint/abci";
import { ifFound, isUnserved, type Paged, QueryError, query, queryAll } from "../../client/query.ts";
import { PROVIDER_PREFIX } from "../../crypto/address.ts";
import { NO_BYTES } from "../../encoding/bytes.ts";
import type { Method } from "../../encoding/protobuf/descriptor.ts";
import { ExplainedError, messageOf } from "../../errors/explained-error.ts";
import type { Node } from "../../node/node.ts";
import type { BlockStamp } from "../../store/state/version.ts";

/** Told how many of a step's parts are done. */
export type ForkProgress = (step: string, done: number, total: number) => void;

/** Few enough for a node that others share. */
const REQUESTS_AT_ONCE = 8;
const PAGE_SIZE = 200n;

/** A node says so in several ways, and for a store's key it does so with a code of 0. */
const PRUNED = /failed to load state at height|version does not exist|ensure height has not been pruned/;

/** One height of a live chain. It can only be read. */
export class Source {
  readonly stamp: BlockStamp;
  readonly #node: Node;
  readonly #onProgress: ForkProgress;

  private constructor(node: Node, stamp: BlockStamp, onProgress: ForkProgress) {
    this.#node = node;
    this.stamp = stamp;
    this.#onProgress = onProgress;
  }

  /** Takes the latest height that the app has committed, which the node's status can be ahead of. */
  static async open(node: Node, onProgress: ForkProgress): Promise<Source> {
    const { nodeInfo } = await node.status();
    const { path } = Provider.queryParams;
    const reply = await node.abciQuery({ path, data: NO_BYTES, height: 0n, prove: false });
    const refusal = reply.code === 0 ? undefined : new QueryError(path, reply);
    if (isUnserved(refusal)) {
      throw new ExplainedError(`${nodeInfo.network} has no provider module, so it cannot be forked`, [
        "Give --fork a node of a provider chain, and not of a consumer. Gaia has no provider after v27.",
      ]);
    }
    if (refusal) throw refusal;
    const { bech32Prefix } = await query(node, Auth.bech32Prefix, {});
    if (bech32Prefix !== PROVIDER_PREFIX) {
      throw new Error(
        `${nodeInfo.network} has ${bech32Prefix} addresses, and a fork can have only ${PROVIDER_PREFIX} ones`,
      );
    }
    const { chainId, height, time } = await node.header(reply.height);
    return new Source(node, { chainId, height, time }, onProgress);
  }

  ask<Request, Response>(method: Method<Request, Response>, request: NoInfer<Partial<Request>> = {}) {
    return this.#atHeight(query(this.#node, method, request, this.stamp.height));
  }

  /** `undefined` where the chain has no such record. */
  find<Request, Response>(method: Method<Request, Response>, request: NoInfer<Partial<Request>>) {
    return ifFound(this.ask(method, request));
  }

  list<Request extends Paged<PageRequest>, Response extends Paged<PageResponse>>(
    method: Method<Request, Response>,
    request: NoInfer<Partial<Request>> = {},
  ): Promise<Response> {
    const pagination = PageRequest.create({ limit: PAGE_SIZE });
    return this.#atHeight(queryAll(this.#node, method, { ...request, pagination }, this.stamp.height));
  }

  /** A query that no service describes, such as one of a store's. */
  async raw(path: string, data = NO_BYTES, { prove = false } = {}): Promise<ResponseQuery> {
    const reply = await this.#node.abciQuery({ path, data, prove, height: this.stamp.height });
    if (PRUNED.test(reply.log)) throw this.#pruned();
    if (reply.code !== 0) throw new QueryError(path, reply);
    return reply;
  }

  /** Empty for a key that the store lacks. */
  async read(store: string, key: Uint8Array): Promise<Uint8Array> {
    return (await this.raw(`/store/${store}/key`, key)).value;
  }

  /** Copies several items at a time as one step of the progress, and joins what they give in their order. */
  async copyEach<Item, Copy>(
    step: string,
    items: readonly Item[],
    copy: (item: Item) => Promise<readonly Copy[]>,
  ): Promise<Copy[]> {
    const copies: Copy[] = [];
    let done = 0;
    for await (const batch of Readable.from(items).map(copy, { concurrency: REQUESTS_AT_ONCE })) {
      for (const one of batch) copies.push(one);
      this.#onProgress(step, ++done, items.length);
    }
    return copies;
  }

  #atHeight<T>(reply: Promise<T>): Promise<T> {
    return reply.catch((error) => {
      throw PRUNED.test(messageOf(error)) ? this.#pruned() : error;
    });
  }

  #pruned(): Error {
    return new ExplainedError(`the node pruned the state of height ${this.stamp.height} before it was all copied`, [
      'Fork a node that keeps more heights. One with pruning = "default" in its app.toml keeps enough.',
    ]);
  }
}
