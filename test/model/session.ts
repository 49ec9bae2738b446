// One history, played on the real chains and on the model side by side.

import { requireSound } from "../../src/devnet/check/findings.ts";
import { checkNetwork } from "../../src/devnet/check/index.ts";
import { commonTime } from "../../src/devnet/time/clock.ts";
import { toHex } from "../../src/encoding/bytes.ts";
import { parseJson } from "../../src/encoding/json/parse.ts";
import { hintsOf, messageOf } from "../../src/errors/explained-error.ts";
import { playStep } from "../../src/trace/play.ts";
import { Stage } from "../../src/trace/stage.ts";
import { readStep, readTrace } from "../../src/trace/trace.ts";
import { ClassicModel } from "./classic-model.ts";
import { Forecasts } from "./forecasts.ts";
import { CHAINS, isPossible, type Move, opening, type Step, stepsOf } from "./moves.ts";
import { type Moment, properties } from "./properties.ts";
import { ProviderModel } from "./provider-model.ts";
import { CONSUMERS, type Protocol, totalOf, VALIDATORS } from "./terms.ts";
import { checkVerdicts } from "./verdicts.ts";
import { powersOf, secondsOf, Witness } from "./witness.ts";

const STEP_RULE = "a step ends as the model says";

export class Violation extends Error {
  readonly rule: string;

  constructor(rule: string, cause: unknown) {
    super([`broken: ${rule}`, messageOf(cause), ...hintsOf(cause)].join("\n"));
    this.rule = rule;
  }

  /** Whether the step itself went wrong, and not the state that it left. */
  get isInStep(): boolean {
    return this.rule === STEP_RULE;
  }
}

async function obeying(rule: string, work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    throw new Violation(rule, error);
  }
}

/** As `devnet run` would read it from a file. */
const asRead = (value: unknown) => parseJson(JSON.stringify(value));

export class Session {
  readonly model: ProviderModel;
  readonly stage: Stage;
  readonly witness: Witness;
  /** What has been played, or was being played when it failed. */
  readonly moves: Move[] = [];
  readonly steps: object[] = [];
  proposals = 0;
  readonly #forecasts = new Forecasts(this);
  readonly #moments = new Map<number, Moment>();

  constructor(protocol: Protocol) {
    this.model = protocol === "classic" ? new ClassicModel() : new ProviderModel();
    this.stage = new Stage(readTrace(asRead({ chains: CHAINS, steps: [{ ActionType: "Advance" }] })).cast);
    this.witness = new Witness(this.stage);
  }

  get started(): string[] {
    return [...this.stage.consumers.keys()];
  }

  get nextBlockTime(): number {
    return secondsOf(commonTime(["provi", ...this.started].map((name) => this.stage.chain(name).engine)));
  }

  /** For each set that a consumer is about to have: that set, and the power in it that a validator would take down. */
  comingShares(consumer: string, validator: string) {
    const [{ chain }, keys] = [this.stage.chain(consumer).engine, this.stage.keysOn(consumer, validator)];
    return [1n, 2n].map((ahead) => {
      const set = chain.validatorsAt(chain.height + ahead);
      return { set: powersOf(set), own: totalOf(powersOf(set.filter(({ address }) => keys.includes(toHex(address))))) };
    });
  }

  /** Throws a `Violation` at the first step that breaks a rule. A move that is not possible by then is passed over. */
  async play(moves: Iterable<Move>): Promise<void> {
    for (const step of opening(this.model.protocol)) await this.#checked(step);
    for (const move of moves) {
      if (!isPossible(this, move)) continue;
      this.moves.push(move);
      for (const step of stepsOf(this, move)) await this.#checked(step);
      await obeying("the status names the keys that sign", () => checkVerdicts(this.stage, this.moves.length));
    }
    await obeying("devnet check passes", async () => requireSound(await checkNetwork(this.stage.network)));
  }

  /** Plays a step, and takes the model through the blocks that it made. */
  async perform({ ActionType, Action, inputs = [] }: Step): Promise<void> {
    const refusal = inputs.map((input) => this.model.refusal(input)).find(Boolean);
    if (refusal) this.model.reached.add(`the provider refuses ${refusal}`);
    const step = { ActionType, Action: inputs.length > 0 ? { ...Action, ExpectError: Boolean(refusal) } : Action };
    this.steps.push(step);
    await playStep(this.stage, readStep(asRead(step)));

    const unplayed = refusal ? [] : [...inputs];
    for (const { height, time, hasTransaction, deliveries, powers } of this.witness.catchUp(Action.ConsumerChain)) {
      this.model.block(height, time, [...deliveries, ...(hasTransaction ? unplayed.splice(0) : [])]);
      const signersOn = (name) => Object.fromEntries(VALIDATORS.map((v) => [this.model.consumers[name].keyOf(v), v]));
      const signers = Object.fromEntries(CONSUMERS.map((name) => [name, signersOn(name)]));
      this.#moments.set(height, { powers, signers });
    }
  }

  async #checked(step: Step): Promise<void> {
    const { model, witness } = this;
    const traffic = step.ActionType === "CarryPackets" ? witness.traffic[step.Action.To] : undefined;
    const served = traffic && { consumer: step.Action.To, changes: traffic.sent.length };
    if (traffic) this.#noteDelay(traffic.sent.slice(traffic.received.length));
    await obeying("the advice names each refusal, and no other", () => this.#forecasts.ask(step));
    await obeying(STEP_RULE, () => this.perform(step));

    const scene = {
      model,
      witness,
      served,
      real: witness.providerState(),
      moments: this.#moments,
      started: this.started,
    };
    for (const [rule, check] of Object.entries(properties[model.protocol])) await obeying(rule, () => check(scene));
    await obeying("the next epoch sends the set that the advice predicted", () => this.#forecasts.check());
    if (model.launched().length === CONSUMERS.length) model.reached.add("all the consumers run at once");
  }

  #noteDelay(waiting: readonly { time: number }[]): void {
    if (waiting.length > 1) this.model.reached.add("several changes arrive together");
    if (waiting.some(({ time }) => this.model.time - time > 600)) this.model.reached.add("a change arrives late");
  }
}

/** Gives the session, and the rule that it broke, if any. The chains are in memory, and need no closing. */
export async function attempt(protocol: Protocol, movesFor: (session: Session) => Iterable<Move>) {
  const session = new Session(protocol);
  try {
    await session.play(movesFor(session));
    return { session, violation: undefined };
  } catch (error) {
    if (error instanceof Violation) return { session, violation: error };
    throw error;
  }
}
