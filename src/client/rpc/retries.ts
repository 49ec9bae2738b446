// When to ask a node again. The HTTP clients that have such a policy take longer to load than a whole query takes.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { TransportError } from "./errors.ts";

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 5000;
/** About three seconds in all. A node that is down should not keep a command for long. */
const RETRIES_AFTER_FAILURE = 5;
/** A gateway that asks for more than this has a quota that is spent. */
const LONGEST_ASKED_WAIT_MS = 120_000;

/** The gap between requests widens each time that a limit is met, and narrows with each answer. */
const GAP = { firstMs: 20, longestMs: 2000, widening: 1.5, narrowing: 0.99 };

/** It varies, so that callers who were turned away together do not come back together. */
const pauseAfter = (failures: number): number =>
  Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS) * (0.8 + 0.4 * Math.random());

/** Shared by all requests to one node, since a gateway counts them together. Until it refuses one, none waits. */
export class Throttle {
  readonly #patienceMs: number;
  readonly #closing = new AbortController();
  #gapMs = 0;
  #lastRequestAt = 0;
  #pausedUntil = 0;
  /** Since the last answer: how often the gateway has called a pause, and when it first did. */
  #refusals: { count: number; readonly since: number } | undefined;

  /** `patienceMs` is how long a gateway may go on refusing every request. */
  constructor(patienceMs: number) {
    this.#patienceMs = patienceMs;
  }

  async once<T>(ask: () => Promise<T>): Promise<T> {
    while (this.#waitMs > 0) await this.#sleep(this.#waitMs);
    this.#lastRequestAt = performance.now();
    const answer = await ask();
    this.#refusals = undefined;
    this.#gapMs = this.#gapMs < 1 ? 0 : this.#gapMs * GAP.narrowing;
    return answer;
  }

  /** Only for a request that changes nothing. */
  async persistently<T>(ask: () => Promise<T>): Promise<T> {
    for (let failures = 0; ; ) {
      try {
        return await this.once(ask);
      } catch (error) {
        if (!(error instanceof TransportError && error.isTransient)) throw error;
        const { isRateLimit, askedWaitMs } = error;
        if (askedWaitMs > LONGEST_ASKED_WAIT_MS) throw error;
        if (isRateLimit || askedWaitMs > 0) this.#slowDown(error);
        else if (failures < RETRIES_AFTER_FAILURE) await this.#sleep(pauseAfter(failures++));
        else throw error;
      }
    }
  }

  /** Ends every wait, so that none keeps the process alive. */
  close(): void {
    this.#closing.abort();
  }

  get #waitMs(): number {
    return Math.max(this.#pausedUntil, this.#lastRequestAt + this.#gapMs) - performance.now();
  }

  #sleep(milliseconds: number): Promise<void> {
    setMaxListeners(0, this.#closing.signal);
    return sleep(milliseconds, undefined, { signal: this.#closing.signal });
  }

  #slowDown(refusal: TransportError): void {
    const now = performance.now();
    this.#refusals ??= { count: 0, since: now };
    if (now - this.#refusals.since > this.#patienceMs) throw refusal;
    // Requests that were on their way when a pause began tell nothing new.
    if (now >= this.#pausedUntil) {
      if (this.#refusals.count === 0) {
        this.#gapMs = Math.min(Math.max(this.#gapMs * GAP.widening, GAP.firstMs), GAP.longestMs);
      }
      this.#pausedUntil = now + pauseAfter(this.#refusals.count++);
    }
    this.#pausedUntil = Math.max(this.#pausedUntil, now + refusal.askedWaitMs);
  }
}
