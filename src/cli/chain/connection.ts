import type { Querier } from "../../client/query.ts";
import { connect } from "../../client/target.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { min } from "../../encoding/integer.ts";
import { SECOND } from "../../encoding/time.ts";
import type { Node } from "../../node/node.ts";
import { finishDevnetStep } from "../devnet/unfinished.ts";
import type { FlagValues } from "../framework/command.ts";
import type { Context } from "../framework/context.ts";
import type { nodeFlags } from "./flags.ts";

export interface ConnectionFlags extends Omit<FlagValues<typeof nodeFlags>, "output"> {
  /** Only a command that signs has it. */
  readonly offline?: boolean;
  /** Only a query has these. */
  readonly "grpc-addr"?: string;
  readonly "grpc-insecure"?: boolean;
}

/** For each request of a check. Checks run side by side, so a silent node costs a command this much in all. */
const PATIENCE = SECOND;

/** The way to the chain that a command's flags choose. Nothing is opened until it is needed. */
export class Connection {
  readonly #context: Context;
  readonly #flags: ConnectionFlags;
  #node: Promise<Node> | undefined;
  #grpc: Promise<Querier> | undefined;

  constructor(context: Context, flags: ConnectionFlags) {
    this.#context = context;
    this.#flags = flags;
    context.defer(() => this.release());
  }

  /** Whether it leads to the home's own chain. */
  get isLocal(): boolean {
    return this.#flags.node === "";
  }

  /** Whether `node` has been called since the last release. */
  get isOpen(): boolean {
    return this.#node !== undefined;
  }

  get isOffline(): boolean {
    return this.#flags.offline === true;
  }

  get addresses(): AddressCodecs {
    return this.#context.addresses;
  }

  get #target() {
    const { home, env } = this.#context;
    return { home, env, url: this.#flags.node, timeout: this.#flags["node-timeout"] };
  }

  /** On a home's own chain, other commands then wait until this one ends or releases it. */
  readonly node = (): Promise<Node> => {
    // A full pipe blocks its writer, and its reader may be a pager, or a command that waits for this very home.
    if (this.isLocal) this.#context.io.holdOutput();
    this.#node ??= this.isLocal
      ? finishDevnetStep(this.#context).then(() => connect(this.#target))
      : connect(this.#target);
    return this.#node;
  };

  /** Who answers the modules' queries. */
  querier(): Promise<Querier> {
    const { "grpc-addr": address, "grpc-insecure": insecure = false, "node-timeout": timeout } = this.#flags;
    if (!address) return this.node();
    this.#grpc ??= import("../../client/grpc.ts").then(({ connectGrpc }) => {
      const client = connectGrpc({ address, insecure, timeout });
      this.#context.defer(() => client.close());
      return client;
    });
    return this.#grpc;
  }

  /** Lets other commands have the home while this one waits for something. */
  async release(): Promise<void> {
    const node = await this.#node?.catch(() => undefined);
    this.#node = undefined;
    try {
      await node?.close();
    } finally {
      this.#context.io.releaseOutput();
    }
  }

  /** Lends `work` a way to the chain that gives up at once where a command that needed the chain would wait or retry. */
  async briefly<T>(work: (node: () => Promise<Node>) => Promise<T>): Promise<T> {
    const target = { ...this.#target, timeout: min(PATIENCE, this.#target.timeout || PATIENCE), isOptional: true };
    let node: Promise<Node> | undefined;
    try {
      return await work(() => (node ??= connect(target)));
    } finally {
      await node?.then((open) => open.close()).catch(() => {});
    }
  }

  /** A hint, if the node is on another chain than --chain-id names. It is for explaining a failure, so it never fails. */
  async wrongChainHints(): Promise<string[]> {
    const expected = this.#flags["chain-id"];
    const status = expected === "" ? undefined : await (await this.node()).status().catch(() => undefined);
    if (!status || status.nodeInfo.network === expected) return [];
    return [`The node is on the chain "${status.nodeInfo.network}", not "${expected}". Check --node and --chain-id.`];
  }
}

const connections = new WeakMap<Context, Connection>();

/** A command has one, since a second would wait for the home that the first holds. */
export function connectionOf(context: Context, flags: ConnectionFlags): Connection {
  const connection = connections.get(context) ?? new Connection(context, flags);
  connections.set(context, connection);
  return connection;
}
