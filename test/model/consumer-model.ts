// What the provider knows of one consumer. Like the rest of the model, it takes nothing from src.
import { type Change, type Powers, totalOf, VALIDATORS, withUpdates } from "./terms.ts";

/** A validator is in the Top N if those with more power fall short of N percent. So equals share one fate. */
export function topOf(powers: Powers, topN: number): string[] {
  const above = (power: number) => Object.values(powers).reduce((sum, other) => sum + (other > power ? other : 0), 0);
  return Object.keys(powers).filter((name) => 100 * above(powers[name]) < topN * totalOf(powers));
}

/** A key that its validator has replaced. `until` is a time, or under the classic protocol a change's id. */
interface Retired {
  readonly validator: string;
  readonly until: number;
}

export class ConsumerModel {
  phase: "registered" | "initialized" | "launched" | "stopped" | "deleted" = "registered";
  /** When it launches, or once stopped, when it is deleted. */
  dueTime = Number.POSITIVE_INFINITY;
  isGoverned = false;
  isConnected = false;
  topN = 0;
  /** The least power that may not opt out. */
  threshold = Number.POSITIVE_INFINITY;
  readonly optedIn = new Set<string>();
  /** By validator. */
  readonly assigned = new Map<string, string>();
  /** By key. */
  readonly retired = new Map<string, Retired>();
  /** Its set as last computed: by validator, and by key. */
  members: Powers = {};
  set: Powers = {};
  /** The provider's block in which that was, and the Top N that applied. */
  shaped = { height: 0, topN: 0 };
  firstSet: Powers = {};
  readonly unsent: Change[] = [];
  readonly sent: Change[] = [];

  get isActive(): boolean {
    return this.phase !== "stopped" && this.phase !== "deleted";
  }

  keyOf(validator: string): string {
    return this.assigned.get(validator) ?? validator;
  }

  /** Who has assigned a key, and still answers for it. */
  holderOf(key: string): string | undefined {
    return [...this.assigned].find(([, held]) => held === key)?.[0] ?? this.retired.get(key)?.validator;
  }

  /** Why a validator may not have a key, if it may not. */
  obstacleTo(validator: string, key: string): string | undefined {
    if (!this.isActive) return "a key for a consumer that has ended";
    if (key !== validator && VALIDATORS.includes(key)) return "another's provider key";
    if (key === validator && !this.assigned.has(validator)) return "the key that it has by default";
    if (this.retired.has(key)) return "a key that was replaced";
    return this.holderOf(key) && "a key that is in use";
  }

  assign(validator: string, key: string, until: number): void {
    const replaced = this.assigned.get(validator);
    if (replaced && this.phase === "launched") this.retired.set(replaced, { validator, until });
    this.assigned.set(validator, key);
  }

  /** Says whether there was a key to forget. */
  prune(now: number): boolean {
    const due = [...this.retired].filter(([, { until }]) => until <= now);
    for (const [key] of due) this.retired.delete(key);
    return due.length > 0;
  }

  /** Gives those whom the Top N obliges. */
  setThreshold(powers: Powers): string[] {
    const top = topOf(powers, this.topN);
    this.threshold = Math.min(...top.map((name) => powers[name]));
    return top;
  }

  /** Gives the updates that lead from the last set to this one. */
  seat(members: Powers, height: number): Powers {
    const before = this.set;
    this.members = members;
    this.set = Object.fromEntries(Object.entries(members).map(([name, power]) => [this.keyOf(name), power]));
    this.shaped = { height, topN: this.topN };
    const changed = Object.keys({ ...before, ...this.set }).filter((key) => before[key] !== this.set[key]);
    return Object.fromEntries(changed.map((key) => [key, this.set[key] ?? 0]));
  }

  /** The set on the consumer itself, once so many changes have arrived. */
  setAfter(count: number): Powers {
    return this.sent.slice(0, count).reduce((set, { updates }) => withUpdates(set, updates), this.firstSet);
  }

  delete(): void {
    [this.phase, this.dueTime, this.members, this.set] = ["deleted", Number.POSITIVE_INFINITY, {}, {}];
    for (const collection of [this.optedIn, this.assigned, this.retired]) collection.clear();
    this.unsent.length = 0;
  }
}
