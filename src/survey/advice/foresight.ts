// What would messages do? Each is applied to the facts that the one before it left, and the provider's own power
// shaping gives the set that follows.
import {
  MsgAssignConsumerKey,
  MsgChangeRewardDenoms,
  MsgCreateConsumer,
  MsgOptIn,
  MsgOptOut,
  MsgRemoveConsumer,
  MsgSetConsumerCommissionRate,
  MsgUpdateConsumer,
  MsgUpdateParams,
} from "#proto/ccv/provider-tx";
import { MsgExec } from "#proto/cosmos/authz";
import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import { messageOf } from "../../errors/explained-error.ts";
import { parseConsumerKey } from "../../modules/provider/consumer-key.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import { readSeating, rulesOf, type Seating, seated } from "../seating.ts";
import { CLASSIC_SHAPING, type Consumer, type Entrant, type ProviderView } from "../view.ts";

export interface Facts {
  readonly consumer: Consumer;
  readonly seating: Seating;
}

export interface Change {
  readonly before: Facts;
  readonly after: Facts;
}

/** A message that carries no other. */
export interface Leaf {
  readonly message: Any;
  /** Of the transaction's message that it is, or is in. */
  readonly index: number;
  /** Where a proposal's file has it, such as `messages[0]`. Empty for a message that runs at once. */
  readonly path: string;
}

export interface Step extends Leaf {
  /** `null` where the chain has no such consumer. */
  readonly before?: Facts | null;
  readonly after?: Facts;
  readonly validator?: Entrant;
  /** In the words of the provider's own handler. */
  readonly refusal?: string;
  /** What kept the facts from being read. */
  readonly failure?: unknown;
}

/** These read nothing but the consumer that they name, so the sandbox can judge them. */
const SELF_CONTAINED = [
  MsgCreateConsumer,
  MsgUpdateConsumer,
  MsgRemoveConsumer,
  MsgChangeRewardDenoms,
  MsgUpdateParams,
];

export const runsInSandbox = (message: Any): boolean =>
  SELF_CONTAINED.some(({ typeUrl }) => typeUrl === message.typeUrl);

export const choiceIn = (message: Any) =>
  unpack(MsgOptIn, message) ??
  unpack(MsgOptOut, message) ??
  unpack(MsgAssignConsumerKey, message) ??
  unpack(MsgSetConsumerCommissionRate, message);

export const keyIn = (message: Any): string =>
  (unpack(MsgOptIn, message) ?? unpack(MsgAssignConsumerKey, message))?.consumerKey ?? "";

export const consumerIdIn = (message: Any): string | undefined =>
  (choiceIn(message) ?? unpack(MsgUpdateConsumer, message) ?? unpack(MsgRemoveConsumer, message))?.consumerId;

export const listedConsumers = memoizeWeakly((view: ProviderView) => view.consumers());

function leavesOf(message: Any, index: number, path = ""): Leaf[] {
  const proposed = unpack(MsgSubmitProposal, message)?.messages;
  if (proposed) return proposed.flatMap((each, at) => leavesOf(each, index, `${path && `${path}.`}messages[${at}]`));
  const executed = unpack(MsgExec, message)?.msgs;
  return (
    executed?.flatMap((each, at) => leavesOf(each, index, path && `${path}.msgs[${at}]`)) ?? [{ message, index, path }]
  );
}

function afterChoice({ consumer, seating }: Facts, message: Any, { address }: Entrant): Facts {
  const [optedIn, assignedKeys] = [new Set(seating.rules.optedIn), new Map(seating.assignedKeys)];
  if (message.typeUrl === MsgOptIn.typeUrl) optedIn.add(address);
  if (message.typeUrl === MsgOptOut.typeUrl) optedIn.delete(address);
  if (keyIn(message) !== "") assignedKeys.set(address, parseConsumerKey(keyIn(message)));
  return { consumer, seating: seated({ ...seating, assignedKeys, rules: { ...seating.rules, optedIn } }) };
}

/** A classic provider stores power shaping and does not apply it. */
function afterUpdate(view: ProviderView, before: Facts, consumer: Consumer): Facts {
  const { seating } = before;
  if (seating.isClassic) return { seating, consumer: { ...consumer, powerShaping: before.consumer.powerShaping } };
  const rules = rulesOf(view, consumer.powerShaping, seating.rules.optedIn);
  return { consumer, seating: seated({ ...seating, rules }) };
}

/** The consumers that messages have changed so far, over those that the chain has. */
class Future {
  readonly #view: ProviderView;
  readonly #changed: Map<string, Facts>;
  #failure: unknown;

  constructor(view: ProviderView, changed: Iterable<readonly [string, Facts]> = []) {
    this.#view = view;
    this.#changed = new Map(changed);
  }

  branch(): Future {
    return new Future(this.#view, this.#changed);
  }

  async #factsOf(id: string): Promise<Facts | null> {
    // Past a message whose effect is unknown, nothing is known. A silent node is also not waited for again.
    if (this.#failure !== undefined) throw this.#failure;
    const known = this.#changed.get(id);
    const consumer = known ? undefined : await this.#view.findConsumer(id);
    return known ?? (consumer ? { consumer, seating: await readSeating(this.#view, consumer) } : null);
  }

  async #created(consumer: Consumer): Promise<Facts> {
    const view = this.#view;
    const [listed, roster, isClassic] = await Promise.all([listedConsumers(view), view.roster(), view.isClassic()]);
    const id = String(new Set([...listed.map(({ consumerId }) => consumerId), ...this.#changed.keys()]).size);
    const shaping = isClassic ? CLASSIC_SHAPING : consumer.powerShaping;
    const rules = rulesOf(view, shaping, isClassic ? await view.optedIn(id) : new Set());
    const seating = seated({ isClassic, roster, rules, assignedKeys: new Map(), current: new Map() });
    return { consumer: { ...consumer, id, powerShaping: shaping }, seating };
  }

  async #outcomeOf(message: Any): Promise<Partial<Step>> {
    const [view, id, choice] = [this.#view, consumerIdIn(message), choiceIn(message)];
    const [before, validator] = await Promise.all([
      id === undefined ? undefined : this.#factsOf(id),
      choice && view.findValidator(choice.providerAddr),
    ]);
    if (before && validator) return { before, validator, after: afterChoice(before, message, validator) };
    if (!runsInSandbox(message)) return { before };
    const { runInSandbox } = await import("./sandbox.ts");
    return runInSandbox(view, message, before?.consumer).then(
      async (consumer) => ({
        before,
        after: consumer && (before ? afterUpdate(view, before, consumer) : await this.#created(consumer)),
      }),
      (error) => ({ before, refusal: messageOf(error) }),
    );
  }

  async apply(leaf: Leaf): Promise<Step> {
    const step: Step = { ...leaf, ...(await this.#outcomeOf(leaf.message).catch((failure) => ({ failure }))) };
    if (step.after) this.#changed.set(step.after.consumer.id, step.after);
    this.#failure ??= step.failure;
    return step;
  }
}

/** What a proposal does comes only after its vote, so the transaction's later messages do not see it. */
export async function foresee(view: ProviderView, messages: readonly Any[]): Promise<Step[]> {
  const [present, steps] = [new Future(view), [] as Step[]];
  for (const [index, message] of messages.entries()) {
    let afterVote: Future | undefined;
    for (const leaf of leavesOf(message, index)) {
      if (leaf.path !== "") afterVote ??= present.branch();
      steps.push(await ((leaf.path && afterVote) || present).apply(leaf));
    }
  }
  return steps;
}
