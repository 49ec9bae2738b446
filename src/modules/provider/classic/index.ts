import { MsgOptOut, MsgSubmitConsumerDoubleVoting, MsgSubmitConsumerMisbehaviour } from "#proto/ccv/provider-tx";
import type { Module } from "../../framework/module.ts";
import type { Route } from "../../framework/routes.ts";
import { providerModule } from "../index.ts";
import type { ClassicContext } from "./context.ts";
import { errors } from "./errors.ts";
import { genesis } from "./genesis.ts";
import { holdForConsumers } from "./holds.ts";
import { invariants } from "./invariants.ts";
import { clearStopped, removeTimedOut, upcoming } from "./lifecycle.ts";
import { dropSpentAdditions } from "./proposals/addition.ts";
import { removeDueConsumers } from "./proposals/removal.ts";
import { queries } from "./queries.ts";
import { drainQueues } from "./throttle.ts";

const BY_VOTE = "a double sign on a consumer is punished by an equivocation proposal";

/** Why each of these messages is refused. */
const REFUSALS = new Map([
  [MsgOptOut.typeUrl, "every bonded validator secures every consumer, so none can opt out"],
  [MsgSubmitConsumerDoubleVoting.typeUrl, BY_VOTE],
  [MsgSubmitConsumerMisbehaviour.typeUrl, BY_VOTE],
]);

function unlessRefused(route: Route<ClassicContext>): Route<ClassicContext> {
  const reason = REFUSALS.get(route.method.request.typeUrl);
  if (reason === undefined) return route;
  return {
    method: route.method,
    run() {
      throw errors.notInProtocol(reason);
    },
  };
}

/** The provider, less the messages that have no meaning under replicated security. */
export const classicProviderModule: Module<ClassicContext> = {
  ...providerModule,
  messages: providerModule.messages?.map(unlessRefused) ?? [],
};

/**
 * Its block hooks must run after the provider's. A validator that is jailed here then leaves every set in the next
 * block, when staking begins to unbond it.
 */
export const classicModule: Module<ClassicContext> = {
  name: "classic",
  queries,
  genesis,
  beginBlock(ctx) {
    dropSpentAdditions(ctx);
    removeDueConsumers(ctx);
  },
  endBlock(ctx) {
    // What a stopped consumer asked for is dropped unheard. A report that came in this block is in time.
    clearStopped(ctx);
    drainQueues(ctx);
    removeTimedOut(ctx);
    clearStopped(ctx);
  },
  upcoming,
  invariants,
};

/** For staking to call. */
export const classicHooks = { afterUnbondingInitiated: holdForConsumers };
