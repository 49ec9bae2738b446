import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { PROVIDER_PREFIX } from "../crypto/address.ts";
import type { Devnet as Operations, Outcome, PassOutcome, StartConsumerRequest, Status } from "../devnet/devnet.ts";
import { parseOverride } from "../devnet/genesis/override.ts";
import { localDevnet } from "../devnet/local.ts";
import type { Network } from "../devnet/network.ts";
import { crossIdleTime } from "../devnet/time/idle.ts";
import { toBase64 } from "../encoding/bytes.ts";
import type { Any } from "../encoding/protobuf/any.ts";
import { parseBlockTime } from "../engine/settings.ts";
import { parseDaemon } from "../home/daemon.ts";
import type { Chain } from "./chain.ts";
import { localChain } from "./local-chain.ts";
import { openNetwork, startNetwork } from "./open.ts";
import { applyOn, planOn } from "./plans.ts";
import type { PlanOf, Wish } from "./wishes.ts";

export interface DevnetOptions {
  /** A folder to make the devnet's home in. Without one, it lives in memory. */
  readonly home?: string;
  /** 4 unless given: alice, bob, carol and dave. */
  readonly validators?: number;
  /** The step of the fixed clock, "5s" unless given, or "wall". */
  readonly blockTime?: string;
  /** Changes to the genesis, each `path=value`. */
  readonly set?: readonly string[];
  /** The daemon whose chain the provider is. As gaiad it has uatom, and the Hub's fee market. */
  readonly as?: "interchain-security-pd" | "gaiad";
  /** Of the provider's stake, deposits and fees. */
  readonly denom?: string;
  readonly poa?: boolean;
  readonly classic?: boolean;
}

type Step = ({ readonly to: "spawn" | "epoch" | "due" } | { readonly time?: string; readonly blocks?: number }) & {
  /** Unless this is false, packets are carried on the way. */
  readonly relay?: boolean;
};

type ByProtocol<T> = Readonly<Record<"rpc" | "rest" | "grpc", T>>;

/** A provider chain and its consumers, in this process. */
export class Devnet {
  readonly provider: Chain;
  readonly #network: Network;
  #server: Promise<{ close(): Promise<void> }> | undefined;
  #closing: Promise<void> | undefined;

  private constructor(network: Network) {
    this.#network = network;
    this.provider = localChain(PROVIDER_PREFIX, (work) => this.#inTurn(() => work(this.#open.provider)));
  }

  static async start(options: DevnetOptions = {}): Promise<Devnet> {
    const { home, validators = 4, blockTime = "5s", set = [], poa, classic, denom } = options;
    const step = blockTime === "wall" ? undefined : parseBlockTime(blockTime);
    const daemon = options.as && parseDaemon(options.as);
    const plan = { validators, blockTime: step, overrides: set.map(parseOverride), poa, classic, daemon, denom };
    return new Devnet(await startNetwork(plan, home));
  }

  /** Carries on in a home that `start` or `icsd devnet init` made. */
  static async open(home: string): Promise<Devnet> {
    return new Devnet(await openNetwork(home));
  }

  get #open(): Network {
    if (this.#closing) throw new Error("this devnet is closed");
    return this.#network;
  }

  get #devnet(): Operations {
    return localDevnet(this.#open);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#network.turns.take(() => crossIdleTime(this.#open).then(work));
  }

  /** What `icsd devnet status -o json` prints. */
  async status(): Promise<Status> {
    return this.#devnet.status();
  }

  /** Skips time and makes blocks on every chain: one block, unless told otherwise. */
  async advance(step: Step = {}): Promise<Outcome> {
    if ("to" in step) return this.#devnet.advance(step);
    const { time = "0s", blocks = 1, relay } = step;
    return this.#devnet.advance({ time, blocks, relay });
  }

  /** How the provider differs from a wish, and what `from` would send about it. */
  plan<W extends Wish>(from: string, wish: W): Promise<PlanOf<W>> {
    return this.#inTurn(() => planOn(this.#open.provider, from, wish));
  }

  /** Sends what differs, and gives the plan that it carried out. Its `proposal` is what is left for `pass`. */
  apply<W extends Wish>(from: string, wish: W): Promise<PlanOf<W>> {
    return this.#inTurn(() => applyOn(this.#open.provider, from, wish));
  }

  /** Takes messages through governance, with every validator's vote. */
  async pass(...messages: Any[]): Promise<PassOutcome> {
    const title = "A devnet's proposal";
    const proposal = MsgSubmitProposal.create({ messages, title, summary: title });
    return this.#devnet.pass({ proposal: toBase64(MsgSubmitProposal.encode(proposal)) });
  }

  /** Applies the upgrade for which the provider has halted, or that consumer, and makes the block at which it halted. */
  async upgrade(consumer?: string): Promise<Outcome> {
    return this.#devnet.upgrade({ consumer });
  }

  /** Runs a launched consumer's chain, and opens its channels to the provider. */
  async startConsumer(
    id: string,
    { set = [], ...options }: Pick<StartConsumerRequest, "democracy" | "prefix"> & Pick<DevnetOptions, "set"> = {},
  ): Promise<Chain> {
    const { consumer_id } = await this.#devnet.startConsumer({ ...options, id, overrides: [...set] });
    return this.consumer(consumer_id ?? id);
  }

  /** A consumer that has been started. */
  consumer(id: string): Chain {
    const find = () => this.#open.find(id);
    return localChain(find().prefix, (work) =>
      this.#inTurn(async () => work((await this.#network.open(find())).chain)),
    );
  }

  /** Saves every chain under a name, in place of any earlier snapshot of that name. */
  async snapshot(name: string): Promise<void> {
    await this.#devnet.takeSnapshot({ name });
  }

  async revert(name: string): Promise<void> {
    await this.#devnet.revert({ name });
  }

  /** Serves every chain on loopback until `close`, and gives the provider's URLs. A port left out is any free one. */
  async serve(ports: Partial<ByProtocol<number>> = {}): Promise<ByProtocol<string>> {
    if (this.#server) throw new Error("this devnet is served already");
    const network = this.#open;
    const serving = import("./serve.ts").then(({ serveOnLoopback }) => serveOnLoopback(network, ports));
    this.#server = serving;
    try {
      return (await serving).urls;
    } catch (error) {
      this.#server = undefined;
      throw error;
    }
  }

  /** Ends the servers, and lets go of the home. */
  close(): Promise<void> {
    const closeNetwork = () => this.#network.close();
    this.#closing ??= this.#server?.then((server) => server.close(), closeNetwork) ?? closeNetwork();
    return this.#closing;
  }
}
