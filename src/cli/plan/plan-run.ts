// One run of `plan` or `apply`, for a consumer or a validator alike.

import { setTimeout as sleep } from "node:timers/promises";
import { Tx } from "#proto/cosmos/tx";
import { tariffOf } from "../../client/tx/prices.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { formatDuration, MILLISECOND } from "../../encoding/time.ts";
import { ExplainedError, explained, messageOf } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { type Courier, carryOut, type Planned, type Planner } from "../../plan/apply.ts";
import type { Plan, Transaction } from "../../plan/changes.ts";
import { type Moment, momentOf } from "../../plan/moment.ts";
import type { WrittenFields } from "../../survey/advice/written.ts";
import { printable } from "../../text/printable.ts";
import { type Connection, connectionOf } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";
import { planLines } from "../output/plan.ts";
import { report } from "../output/printer.ts";
import { deliver } from "../tx/broadcast.ts";
import { failureHints } from "../tx/failure.ts";
import type { TxFlags } from "../tx/flags.ts";
import { type Sender, senderOf } from "../tx/sender.ts";
import { type Preview, previewOf } from "./preview.ts";
import { refusedBy, reviewPlan } from "./review.ts";

const POLL_INTERVAL_MS = 250;
const RUN_AGAIN = "It is safe to run this command again: it sends only what is still missing.";

export interface Task<P extends Plan> {
  readonly planner: Planner<P>;
  /** What the plan is about, to begin a sentence. */
  subjectOf(plan: P): string;
  /** How the file had it, for advice. */
  readonly written?: WrittenFields;
}

/** Another transaction of the signer's has the sequence that a plan was made for. It may be an earlier run's. */
class Overtaken extends Error {
  readonly sequence: bigint;

  constructor(sequence: bigint) {
    super("an earlier transaction is on its way");
    this.sequence = sequence;
  }
}

/** A simulation's refusal has no code of its own, only these words. */
const isBehindMempool = (error: unknown): boolean => /account sequence mismatch/.test(messageOf(error));

/** A node that does not tell its price is offered no fee. If it wants one, its refusal says how much. */
async function withKnownPrice(context: Context, flags: TxFlags): Promise<TxFlags> {
  const chain = connectionOf(context, flags);
  const isUntold = flags["gas-prices"] === "auto" && !chain.isLocal && !(await tariffOf(await chain.node()));
  return isUntold ? { ...flags, "gas-prices": "" } : flags;
}

export async function openPlanRun(context: Context, given: TxFlags): Promise<PlanRun> {
  const flags = await withKnownPrice(context, given);
  const sender = await senderOf(context, flags);
  if (sender.address !== "") return new PlanRun(context, flags, sender);
  throw new ExplainedError('required flag(s) "from" not set', ["A plan depends on who signs it."]);
}

class PlanRun implements Courier {
  readonly #context: Context;
  readonly #flags: TxFlags;
  readonly #sender: Sender;
  readonly #chain: Connection;
  /** Of the transactions that this run has seen into a block. */
  readonly #hashes: string[] = [];
  #leastSequence = 0n;

  constructor(context: Context, flags: TxFlags, sender: Sender) {
    this.#context = context;
    this.#flags = flags;
    this.#sender = sender;
    this.#chain = connectionOf(context, flags);
  }

  /** Prints the plan, with `heading`'s fields first in JSON. */
  async show<P extends Plan>(task: Task<P>, heading: (plan: P) => JsonObject, exitCode: boolean): Promise<void> {
    const { plan, preview } = await this.#inTurn(() => this.#propose(task));
    report(this.#context.io, this.#flags, { ...heading(plan), ...preview }, planLines(task.subjectOf(plan), preview));
    if (preview.findings.some(({ level }) => level === "error")) this.#context.exitCode = 1;
    else if (exitCode && plan.changes.length > 0) this.#context.exitCode = 2;
  }

  /** Gives what is left to do, or `undefined` where a transaction was only printed. */
  apply<P extends Plan>(task: Task<P>) {
    return this.#inTurn(async () => {
      const { first, preview, ...planned } = await this.#propose(task);
      const { plan } = planned;
      this.#tell(planLines(task.subjectOf(plan), preview));
      const refusal = preview.findings.find(({ level }) => level === "error");
      if (refusal) throw new ExplainedError(refusal.text, ["Nothing was sent."]);
      if (first && this.#flags["generate-only"]) return this.#print(first, plan);
      if (first) await this.#confirm();
      const left = await carryOut(task.planner, planned, this);
      return { left, result: { changes: plan.changes, txhashes: this.#hashes } };
    });
  }

  async look(): Promise<Moment> {
    const limit = this.#flags["wait-timeout"];
    const deadline = performance.now() + Number(limit / MILLISECOND);
    for (;;) {
      const moment = await this.#now();
      if (moment.sequence >= this.#leastSequence) return moment;
      if (performance.now() >= deadline) {
        const cause = `a transaction of ${moment.signer} is still in no block after ${formatDuration(limit)}`;
        throw new ExplainedError(cause, [RUN_AGAIN]);
      }
      await this.#chain.release();
      await sleep(POLL_INTERVAL_MS);
    }
  }

  async send({ messages }: Transaction, moment: Moment): Promise<void> {
    const tx = await this.#unlessOvertaken(moment, async () =>
      this.#sender.signFor(await this.#sender.draft(messages), moment.sequence),
    );
    const response = await deliver(this.#context, this.#flags, tx).catch((error) => {
      throw explained(error, [RUN_AGAIN]);
    });
    const { code, codespace, rawLog, height, txhash } = response;
    if (sdkErrors.wrongSequence.is(response) || sdkErrors.txInMempoolCache.is(response)) {
      throw new Overtaken(moment.sequence);
    }
    if (code !== 0) {
      const what = height === 0n ? "the node refused the transaction" : `${txhash} failed in block ${height}`;
      throw new ExplainedError(`${what} (${codespace} ${code}): ${rawLog}`, await failureHints(this.#chain, response));
    }
    this.#hashes.push(txhash);
    this.#leastSequence = moment.sequence + 1n;
  }

  async #now(): Promise<Moment> {
    return momentOf(await this.#chain.node(), this.#context.addresses, this.#sender.address);
  }

  /** Starts over once the signer's other transaction is in a block, since that may have done the work. */
  async #inTurn<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      this.#context.io.advise(`Waiting for another transaction of ${this.#sender.address}, to plan again after it.`);
      this.#leastSequence = error.sequence + 1n;
      await this.#chain.release();
      return this.#inTurn(work);
    }
  }

  async #unlessOvertaken<T>({ sequence }: Moment, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      throw isBehindMempool(error) || (await this.#now()).sequence > sequence ? new Overtaken(sequence) : error;
    }
  }

  async #propose<P extends Plan>({
    planner,
    written,
  }: Task<P>): Promise<Planned<P> & { first?: Tx; preview: Preview }> {
    const moment = await this.look();
    const plan = await planner(moment);
    const [next] = plan.transactions;
    const drafting = next && this.#unlessOvertaken(moment, () => this.#sender.draft(next.messages));
    const first = next && (await drafting?.catch((error) => refusedBy(this.#chain, next, error)));
    const review = await reviewPlan(this.#chain, plan, moment.signer, written);
    return { plan, moment, first, preview: previewOf(plan, first, review) };
  }

  /** Where stdout is for a script, the plan goes to stderr. Only a person who is asked must see it. */
  #tell(lines: readonly string[]): void {
    const [{ io }, flags, text] = [this.#context, this.#flags, printable(lines.join("\n"))];
    if (flags.output === "text" && !flags["generate-only"]) io.print(text);
    else if (flags.yes || flags["generate-only"]) io.advise(text);
    else io.note(text);
  }

  #print(tx: Tx, { transactions, proposal }: Plan): undefined {
    const { io, daemon } = this.#context;
    io.print(stringifyJson(daemon.handwritten.jsonOf(Tx, tx)));
    if (transactions.length > 1 || proposal.length > 0) {
      io.advise("This is the first step.", ["Once it is in a block, run this command again for the next."]);
    }
  }

  async #confirm(): Promise<void> {
    if (this.#flags.yes) return;
    await this.#chain.release();
    const hint = "Pass -y to send without being asked.";
    const agrees = await this.#context.io.prompts.confirm("apply this plan").catch((error) => {
      throw explained(error, [hint]);
    });
    if (!agrees) throw new Error("canceled: nothing was sent");
  }
}
