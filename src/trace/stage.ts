import { query } from "../client/query.ts";
import { privateKeySigner, type Signer } from "../client/tx/sign.ts";
import { type AddressCodecs, addressCodecs, governanceOf, operatorOf } from "../crypto/address.ts";
import { relayChain } from "../devnet/guests/link.ts";
import type { Member } from "../devnet/keys/members.ts";
import type { Network, Running } from "../devnet/network.ts";
import type { LocalChain } from "../devnet/storage/storage.ts";
import { advance } from "../devnet/time/advance.ts";
import type { Hex } from "../encoding/bytes.ts";
import { max, min } from "../encoding/integer.ts";
import type { Method } from "../encoding/protobuf/descriptor.ts";
import { type Duration, SECOND } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { DaemonName } from "../home/daemon.ts";
import type { Home } from "../home/home.ts";
import type { RelayChain } from "../relayer/chain.ts";
import { type Cast, type ChainPlan, chainPlan, consensusKeyOf, type KeyPair, memberOf, PROVIDER } from "./cast.ts";
import type { Fork } from "./fork.ts";

export const BLOCK_TIME: Duration = SECOND;
/** Traces count on epochs and reward transfers to pass while they wait, and the blocks of this much time hold both. */
const LONGEST_LIVED_WAIT: Duration = 20n * SECOND;

export interface Venue {
  /** Where the devnet is made. Without one it is in memory. */
  readonly home?: Home | undefined;
  /** The Go daemon that is the app of every consumer. It needs a home. */
  readonly binary?: string | undefined;
  /** Whose chain the provider is. */
  readonly daemon?: DaemonName | undefined;
}

/** What the steps of a trace have set up so far, under the names that the trace uses. */
export class Stage {
  readonly cast: Cast;
  readonly venue: Venue;
  readonly consumerIds = new Map<string, string>();
  readonly consumers = new Map<string, Running>();
  readonly forks = new Map<string, Fork>();
  /** Those with a stake in the provider's genesis. */
  readonly founders = new Set<string>();
  /** By consumer: who last assigned each key there. */
  readonly assigners = new Map<string, Map<Hex, string>>();
  /** Those that have restarted their consumer nodes with their second keys. */
  readonly reconfigured = new Set<string>();
  /** What went wrong in this step without failing it. */
  readonly notes: string[] = [];
  isRelaying = false;
  isInterrupted = false;
  #network: Network | undefined;
  readonly #members = new Map<string, Promise<Member>>();

  constructor(cast: Cast, venue: Venue = {}) {
    this.cast = cast;
    this.venue = venue;
  }

  get hasStarted(): boolean {
    return this.#network !== undefined;
  }

  get network(): Network {
    if (this.#network) return this.#network;
    throw new ExplainedError(`${PROVIDER} has not started`, ["A trace begins with a StartChain step."]);
  }

  start(network: Network): void {
    this.#network = network;
  }

  interrupt(): void {
    this.isInterrupted = true;
    this.#network?.provider.engine.stop();
  }

  async close(): Promise<void> {
    await this.#network?.close();
  }

  plan(chain: string): ChainPlan {
    return chainPlan(this.cast, chain);
  }

  consumerId(chain: string): string {
    const id = this.consumerIds.get(chain);
    if (id === undefined) throw new Error(`no step has created ${chain} as a consumer`);
    return id;
  }

  /** Nothing for a consumer that the trace has not created. */
  consumerName(consumerId: string): string | undefined {
    return [...this.consumerIds].find(([, id]) => id === consumerId)?.[0];
  }

  consumer(name: string): Running {
    const running = this.consumers.get(name);
    if (!running) throw new Error(`no step has started ${name} as a consumer`);
    return running;
  }

  chain(name: string): LocalChain {
    return name === PROVIDER ? this.network.provider : this.consumer(name).chain;
  }

  addresses(chain: string): AddressCodecs {
    return addressCodecs(this.#prefix(chain));
  }

  governance(chain: string): string {
    return governanceOf(this.addresses(chain));
  }

  query<Request, Response>(chain: string, method: Method<Request, Response>, request: NoInfer<Partial<Request>> = {}) {
    return query(this.chain(chain).node, method, request);
  }

  relayChain(name: string): RelayChain {
    return relayChain(this.chain(name), this.#prefix(name));
  }

  /** With the keys that it uses on that chain. */
  validator(name: string, chain = PROVIDER): Promise<Member> {
    const isSecond = this.cast.validators[name]?.UseConsumerKey || this.reconfigured.has(name);
    const pair: KeyPair = chain !== PROVIDER && isSecond ? "consumer" : "own";
    const member = this.#members.get(`${pair} ${name}`) ?? memberOf(this.cast, name, pair);
    this.#members.set(`${pair} ${name}`, member);
    return member;
  }

  async signer(name: string, chain: string): Promise<Signer> {
    return privateKeySigner((await this.validator(name, chain)).privateKey, this.addresses(chain));
  }

  async accountAddress(name: string, chain: string): Promise<string> {
    return this.addresses(chain).account.format((await this.validator(name, chain)).address);
  }

  async operatorAddress(name: string, chain: string): Promise<string> {
    return this.addresses(chain).operator.format(operatorOf((await this.validator(name, chain)).address));
  }

  /** As the provider writes it. */
  consensusAddress(name: string, pair: KeyPair = "own"): string {
    return this.addresses(PROVIDER).consensus.format(consensusKeyOf(this.cast, name, pair).address);
  }

  /** Every key by which a validator may be in a chain's set. */
  keysOn(chain: string, name: string): Hex[] {
    const assigners = this.assigners.get(chain) ?? new Map<Hex, string>();
    const assigned = [...assigners].filter(([, assigner]) => assigner === name).map(([address]) => address);
    return [consensusKeyOf(this.cast, name, "own").address, ...assigned];
  }

  /** Skips, and then makes blocks on every chain together, as they would run side by side. */
  advance(blocks: number, skip: Duration = 0n): Promise<void> {
    return advance(this.network, { skip, blocks }, { relay: this.isRelaying });
  }

  /** Fails if that chain cannot make them. */
  async waitBlocks(chain: string, blocks: number): Promise<void> {
    const { engine } = this.chain(chain);
    const target = engine.chain.height + BigInt(blocks);
    await this.advance(blocks);
    if (engine.chain.height < target) throw engine.chain.halt ?? new Error(`${chain} makes no blocks`);
  }

  waitTime(time: Duration): Promise<void> {
    const blocks = max(1n, min(time, LONGEST_LIVED_WAIT) / BLOCK_TIME);
    return this.advance(Number(blocks), max(0n, time - blocks * BLOCK_TIME));
  }

  #prefix(chain: string): string {
    return this.consumers.get(chain)?.guest.prefix ?? this.plan(chain).prefix;
  }
}
