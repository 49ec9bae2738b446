import type { Json, JsonObject } from "../../encoding/json/value.ts";
import type { ExecutedBlock } from "../../engine/archive.ts";
import { type EventQuery, matchesEvents, parseEventQuery } from "../../engine/event-query.ts";
import { Turns } from "../../engine/turns.ts";
import { withContext } from "../../errors/chain-error.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { ServedChain } from "../served-chain.ts";
import { announcementsOf } from "./events.ts";
import { failure, success } from "./protocol.ts";

/** One connection, as what sends it a message. */
export type Subscriber = (message: JsonObject) => void;

interface Subscription {
  /** Of the request that began it. Every event goes out under it. */
  readonly id: Json;
  readonly query: EventQuery;
}

/** Who is to be told of what. It listens to the engine only while there is someone to tell. */
export class Subscriptions {
  readonly #served: ServedChain;
  readonly #bySubscriber = new Map<Subscriber, Map<string, Subscription>>();
  readonly #turns = new Turns();
  #stopListening: (() => void) | undefined;

  constructor(served: ServedChain) {
    this.#served = served;
  }

  add(subscriber: Subscriber, text: string, id: Json): void {
    const { maxSubscribers, maxSubscriptionsEach } = this.#served.settings.rpc;
    const own = this.#bySubscriber.get(subscriber) ?? new Map<string, Subscription>();
    if (own.size === 0 && this.#bySubscriber.size >= maxSubscribers) {
      throw new Error(`max_subscription_clients ${maxSubscribers} reached`);
    }
    if (own.size >= maxSubscriptionsEach) {
      throw new Error(`max_subscriptions_per_client ${maxSubscriptionsEach} reached`);
    }
    if (own.has(text)) throw new Error("already subscribed");
    own.set(text, { id, query: withContext("failed to parse query", () => parseEventQuery(text)) });
    this.#bySubscriber.set(subscriber, own);
    this.#stopListening ??= this.#served.engine.onBlock((block) => this.#turns.take(() => this.#publish(block)));
  }

  /** One subscription, or all of a subscriber's. Says whether there was any. */
  remove(subscriber: Subscriber, text?: string): boolean {
    const own = this.#bySubscriber.get(subscriber);
    if (!own || (text !== undefined && !own.delete(text))) return false;
    if (text === undefined || own.size === 0) this.#bySubscriber.delete(subscriber);
    if (this.#bySubscriber.size === 0) {
      this.#stopListening?.();
      this.#stopListening = undefined;
    }
    return true;
  }

  async #publish(block: ExecutedBlock): Promise<void> {
    for (const { events, json } of announcementsOf(this.#served.node, block)) {
      let made: JsonObject | undefined;
      for (const [subscriber, own] of this.#bySubscriber) {
        for (const [text, { id, query }] of own) {
          if (!matchesEvents(query, events)) continue;
          try {
            made ??= await json();
            subscriber(success(id, { query: text, ...made }));
          } catch (error) {
            this.remove(subscriber, text);
            subscriber(failure(id, "server", `subscription was canceled (reason: ${messageOf(error)})`));
          }
        }
      }
    }
  }
}
