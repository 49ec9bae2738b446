// A blank provider in memory, on which the module's own handlers run a message about one consumer. It tries what no
// node will: a message in a proposal, or one that has no account or no node to go with it.
import { ConsumerPhase } from "#proto/ccv/provider";
import { App } from "../../app/app.ts";
import { providerBlueprint } from "../../app/blueprints.ts";
import { defaultsOf, importSections } from "../../app/genesis.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { asChainId, asConsumerId } from "../../modules/ccv/identifiers.ts";
import type { ProviderContext } from "../../modules/provider/context.ts";
import { defaultInfractionParameters } from "../../modules/provider/infractions.ts";
import { state } from "../../modules/provider/state.ts";
import { enqueue } from "../../modules/provider/time-queue.ts";
import { Database } from "../../store/database/database.ts";
import { memoryBackend } from "../../store/database/memory.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Consumer, ProviderView } from "../view.ts";

const blankProvider = memoizeWeakly(async ({ addresses }: ProviderView) => {
  const blueprint = { ...(await providerBlueprint()), prefix: addresses.account.prefix };
  const ctx = new App(blueprint, new Database(memoryBackend())).sketch({ chainId: "", height: 0n, time: 0n });
  const { staking = {}, slashing = {}, provider = {} } = defaultsOf(blueprint);
  importSections(blueprint, ctx, { staking, slashing, provider });
  // Setting top_N works out a threshold, which takes some power. Nothing here reads the result.
  Object.assign(ctx.validators, { bonded: () => [{}], lastPower: () => 1n });
  return ctx;
});

function put(ctx: ProviderContext, consumer: Consumer): void {
  const { phase, initialization } = consumer;
  const id = asConsumerId(consumer.id);
  state.chainId.set(ctx, id, asChainId(consumer.chainId));
  state.owner.set(ctx, id, consumer.owner);
  state.phase.set(ctx, id, phase);
  state.initialization.set(ctx, id, initialization);
  state.powerShaping.set(ctx, id, consumer.powerShaping);
  state.infractionParameters.set(ctx, id, defaultInfractionParameters(ctx));
  if (phase === ConsumerPhase.INITIALIZED) enqueue(ctx, state.launchQueue, initialization.spawnTime, id);
}

/** The one consumer that the provider has, if any. */
function take(ctx: ProviderContext, before: Consumer | undefined): Consumer | undefined {
  const [id] = state.phase.keys(ctx);
  if (id === undefined) return undefined;
  return {
    clientId: before?.clientId ?? "",
    id,
    chainId: state.chainId.require(ctx, id),
    name: state.metadata.get(ctx, id)?.name ?? before?.name ?? "",
    owner: state.owner.require(ctx, id),
    phase: state.phase.require(ctx, id),
    initialization: state.initialization.require(ctx, id),
    powerShaping: state.powerShaping.require(ctx, id),
  };
}

/** Gives the consumer as the message leaves it, or throws the chain's refusal. One that it creates has the id 0. */
export async function runInSandbox(view: ProviderView, message: Any, consumer?: Consumer) {
  const ctx = await blankProvider(view);
  return ctx.hypothetically(() => {
    if (consumer) put(ctx, consumer);
    ctx.router.run(message);
    return take(ctx, consumer);
  });
}
