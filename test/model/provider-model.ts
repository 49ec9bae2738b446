// The provider under partial set security, a block at a time.
import { ConsumerModel } from "./consumer-model.ts";
import {
  CONSUMERS,
  EPOCH_BLOCKS,
  GENESIS_POWERS,
  type Input,
  METER_DIVISOR,
  METER_PERIOD,
  type Powers,
  type Protocol,
  TOKENS_PER_POWER,
  totalOf,
  UNBONDING,
  VALIDATORS,
  VOTING,
} from "./terms.ts";

export interface Unbonding {
  readonly validator: string;
  readonly tokens: number;
  readonly dueTime: number;
}

/** A half goes to the even neighbour. */
const rounded = (value: number): number => (value % 2 === 0.5 ? Math.floor(value) : Math.round(value));

export class ProviderModel {
  readonly protocol: Protocol = "partial";
  height = 0;
  time = 0;
  readonly tokens = Object.fromEntries(VALIDATORS.map((name) => [name, GENESIS_POWERS[name] * TOKENS_PER_POWER]));
  /** As of the last end of a block. */
  powers = GENESIS_POWERS;
  readonly jailed = new Set<string>();
  unbondings: Unbonding[] = [];
  readonly consumers = Object.fromEntries(CONSUMERS.map((name) => [name, new ConsumerModel()]));
  meter = this.#allowance;
  /** The interesting states that it has been in. */
  readonly reached = new Set<string>();
  #meterTime = 0;
  #proposal: { dueTime: number; enact(): void } | undefined;

  get #allowance(): number {
    return Math.max(1, rounded(totalOf(this.powers) / METER_DIVISOR));
  }

  /** The id of the change that the epoch in hand will end with. */
  get changeId(): number {
    return Math.ceil(this.height / EPOCH_BLOCKS[this.protocol]);
  }

  /** The times at which something happens by itself. */
  dueTimes(): number[] {
    const consumers = Object.values(this.consumers);
    const prunings = consumers.flatMap(({ retired }) => [...retired.values()].map(({ until }) => until));
    return [...prunings, ...[...consumers, ...this.unbondings].map(({ dueTime }) => dueTime)];
  }

  /** Why the next block would refuse a message, if it would. */
  refusal(input: Input): string | undefined {
    if (input.kind === "assign") return this.consumers[input.consumer].obstacleTo(input.validator, input.key);
    if (input.kind === "optIn" && !this.consumers[input.consumer].isActive) return "an opt-in after the end";
    if (input.kind !== "optOut") return undefined;
    const { phase, threshold } = this.consumers[input.consumer];
    if (phase !== "launched") return "an opt-out from a consumer that does not run";
    return (this.powers[input.validator] ?? 0) >= threshold ? "an opt-out from the Top N" : undefined;
  }

  block(height: number, time: number, inputs: readonly Input[]): void {
    [this.height, this.time] = [height, time];
    for (const [name, consumer] of Object.entries(this.consumers)) {
      if (consumer.dueTime > time) continue;
      if (consumer.phase === "stopped") this.delete(name);
      else this.launch(name);
    }
    if (this.meter >= this.#allowance || time >= this.#meterTime + METER_PERIOD) {
      [this.meter, this.#meterTime] = [Math.min(this.meter + this.#allowance, this.#allowance), time];
    }
    for (const input of inputs) this.take(input);
    if (this.#proposal && this.#proposal.dueTime <= time) {
      this.#proposal.enact();
      this.#proposal = undefined;
    }
    const free = VALIDATORS.filter((name) => !this.jailed.has(name));
    this.powers = Object.fromEntries(free.map((name) => [name, Math.floor(this.tokens[name] / TOKENS_PER_POWER)]));
    if (height % EPOCH_BLOCKS[this.protocol] === 0) for (const name of this.launched()) this.#endEpoch(name);
    this.endBlock();
    const waiting = this.unbondings.filter((unbonding) => unbonding.dueTime > time || this.isHeld(unbonding));
    if (waiting.length < this.unbondings.length) this.reached.add("an unbonding completes");
    this.unbondings = waiting;
  }

  launched(): string[] {
    return CONSUMERS.filter((name) => this.consumers[name].phase === "launched");
  }

  protected take(input: Input): void {
    if (input.kind === "delegate") this.tokens[input.validator] += input.tokens;
    else if (input.kind === "undelegate") this.undelegate({ ...input, dueTime: this.time + UNBONDING });
    else if (input.kind === "unjail") this.#unjail(input.validator);
    else this.#takeFor(this.consumers[input.consumer], input);
  }

  #takeFor(consumer: ConsumerModel, input: Extract<Input, { consumer: string }>): void {
    const propose = (enact: () => void) => ({ dueTime: this.time + VOTING, enact });
    if (input.kind === "optIn") consumer.optedIn.add(input.validator);
    if (input.kind === "optOut") this.#optOut(consumer, input.validator);
    if (input.kind === "assign") this.#assign(consumer, input.validator, input.key);
    if (input.kind === "schedule") [consumer.phase, consumer.dueTime] = ["initialized", input.spawnTime];
    if (input.kind === "handOver") consumer.isGoverned = true;
    if (input.kind === "open") consumer.isConnected = true;
    if (input.kind === "stop") this.stop(input.consumer);
    if (input.kind === "proposeStop") this.#proposal = propose(() => this.stop(input.consumer));
    if (input.kind === "proposeTopN") this.#proposal = propose(() => this.#setTopN(consumer, input.topN));
    if (input.kind === "downtime") this.#hearDowntime(consumer, input.key);
  }

  #unjail(validator: string): void {
    this.jailed.delete(validator);
    this.reached.add("a validator is unjailed");
  }

  #optOut(consumer: ConsumerModel, validator: string): void {
    if (consumer.optedIn.delete(validator) && consumer.topN > 0) this.reached.add("an opt-out from below the Top N");
  }

  #assign(consumer: ConsumerModel, validator: string, key: string): void {
    if (key === validator) this.reached.add("a validator goes back to its provider key");
    if (consumer.phase === "registered" && consumer.assigned.has(validator)) {
      this.reached.add("a key is replaced before launch");
    }
    consumer.assign(validator, key, this.retirement());
  }

  #setTopN(consumer: ConsumerModel, topN: number): void {
    consumer.topN = topN;
    consumer.setThreshold(this.powers);
  }

  #hearDowntime(consumer: ConsumerModel, key: string): void {
    const isMember = consumer.phase === "launched" && (consumer.holderOf(key) ?? key) in consumer.members;
    if (isMember && this.meter < 0) this.reached.add("the slash meter holds back a report");
    else if (isMember) this.punish(consumer, key);
  }

  protected punish(consumer: ConsumerModel, key: string): void {
    const validator = consumer.holderOf(key) ?? key;
    if (!VALIDATORS.includes(validator) || this.jailed.has(validator)) return;
    this.meter -= this.powers[validator] ?? 0;
    this.jailed.add(validator);
    this.reached.add("a validator is jailed for downtime on a consumer");
    if (key !== validator) this.reached.add("downtime is traced through an assigned key");
    if (consumer.retired.has(key)) this.reached.add("downtime is traced through a replaced key");
  }

  protected launch(name: string): void {
    const consumer = this.consumers[name];
    [consumer.phase, consumer.dueTime] = ["launched", Number.POSITIVE_INFINITY];
    consumer.firstSet = consumer.seat(this.choose(consumer), this.height - 1);
    if (consumer.assigned.size > 0) this.reached.add("a consumer launches with an assigned key");
    if (consumer.topN > 0) this.reached.add("a consumer launches with a Top N");
  }

  #endEpoch(name: string): void {
    const consumer = this.consumers[name];
    const updates = consumer.seat(this.choose(consumer), this.height);
    if (Object.keys(updates).length > 0 || this.mustHear(name)) consumer.unsent.push({ id: this.changeId, updates });
    if (!consumer.isConnected) return;
    if (consumer.unsent.length > 1) this.reached.add("changes wait for a channel");
    for (const change of consumer.unsent.splice(0)) this.send(name, change);
  }

  // The classic protocol differs in what follows.

  protected choose(consumer: ConsumerModel): Powers {
    const top = consumer.setThreshold(this.powers);
    const drafted = top.filter((name) => !consumer.optedIn.has(name));
    if (drafted.length > 0) this.reached.add("the Top N opts a validator in");
    const weakest = drafted.filter((name) => this.powers[name] === consumer.threshold);
    const withoutOne = top.reduce((sum, name) => sum + this.powers[name], 0) - consumer.threshold;
    if (weakest.length > 0 && 100 * withoutOne >= consumer.topN * totalOf(this.powers)) {
      this.reached.add("only a tie puts a validator in the Top N");
    }
    for (const name of top) consumer.optedIn.add(name);
    return Object.fromEntries(Object.entries(this.powers).filter(([name]) => consumer.optedIn.has(name)));
  }

  protected send(name: string, change: ConsumerModel["sent"][number]): void {
    this.consumers[name].sent.push(change);
  }

  protected undelegate(unbonding: Unbonding): void {
    this.tokens[unbonding.validator] -= unbonding.tokens;
    this.unbondings.push(unbonding);
  }

  protected retirement(): number {
    return this.time + UNBONDING;
  }

  protected endBlock(): void {
    for (const consumer of Object.values(this.consumers)) {
      if (consumer.prune(this.time)) this.reached.add("a replaced key is pruned");
    }
  }

  protected stop(name: string): void {
    [this.consumers[name].phase, this.consumers[name].dueTime] = ["stopped", this.time + UNBONDING];
  }

  protected delete(name: string): void {
    if (this.consumers[name].assigned.size > 0) this.reached.add("a consumer is deleted with its keys");
    this.consumers[name].delete();
  }

  protected mustHear(_consumer: string): boolean {
    return false;
  }

  protected isHeld(_unbonding: Unbonding): boolean {
    return false;
  }
}
