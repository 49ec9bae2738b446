// The provider under the classic protocol: everyone validates, and nothing is let go before each consumer agrees.
import { ProviderModel, type Unbonding } from "./provider-model.ts";
import { type Change, INIT_TIMEOUT, type Input, type Powers, VSC_TIMEOUT } from "./terms.ts";

type Report = Extract<Input, { kind: "downtime" | "matured" }>;

/** What waits for a consumer to say that a change has matured, or with no id, for its channel. */
interface Wait {
  readonly consumer: string;
  readonly id?: number;
  readonly deadline?: number;
  readonly unbonding?: Unbonding;
}

export class ClassicModel extends ProviderModel {
  override readonly protocol = "classic";
  #waits: Wait[] = [];
  /** Of all consumers, in the order in which they came. */
  #reports: Report[] = [];

  /** The last moment at which a consumer is in time. */
  deadlineOf(name: string): number {
    return Math.min(...this.#waits.flatMap(({ consumer, deadline }) => (consumer === name && deadline) || []));
  }

  override dueTimes(): number[] {
    return [...this.unbondings.map(({ dueTime }) => dueTime), ...this.launched().map((name) => this.deadlineOf(name))];
  }

  override refusal(input: Input): string | undefined {
    return input.kind === "optOut" ? "any opt-out" : super.refusal(input);
  }

  protected override take(input: Input): void {
    if (input.kind === "open") this.#endWaits(input.consumer, undefined);
    if (input.kind === "downtime" || input.kind === "matured") this.#reports.push(input);
    else super.take(input);
  }

  protected override launch(consumer: string): void {
    super.launch(consumer);
    this.#waits.push({ consumer, deadline: this.time + INIT_TIMEOUT });
  }

  protected override choose(): Powers {
    return this.powers;
  }

  protected override send(consumer: string, change: Change): void {
    super.send(consumer, change);
    this.#waits.push({ consumer, id: change.id, deadline: this.time + VSC_TIMEOUT });
    if (Object.keys(change.updates).length === 0) this.reached.add("an empty change is sent for an unbonding");
  }

  protected override undelegate(unbonding: Unbonding): void {
    super.undelegate(unbonding);
    for (const consumer of this.launched()) this.#waits.push({ consumer, id: this.changeId, unbonding });
  }

  protected override retirement(): number {
    return this.changeId;
  }

  protected override endBlock(): void {
    for (let report = this.#nextReport(); report; report = this.#nextReport()) this.#settle(report);
    if (this.#reports.length > 0) this.reached.add("the slash meter holds back a report");
    if (this.#reports.some(({ kind }) => kind === "matured")) this.reached.add("a maturity waits behind a report");
    for (const name of this.launched().filter((name) => this.time > this.deadlineOf(name))) {
      this.reached.add(this.consumers[name].isConnected ? "a change times out" : "a channel times out");
      this.stop(name);
    }
  }

  /** A maturity needs only to be its consumer's oldest report. Downtime needs the meter, and waits for older downtime. */
  #nextReport(): Report | undefined {
    const isOldest = (report: Report) => this.#reports.find(({ consumer }) => consumer === report.consumer) === report;
    const maturity = this.#reports.find((report) => report.kind === "matured" && isOldest(report));
    return maturity ?? (this.meter >= 0 ? this.#reports[0] : undefined);
  }

  #settle(report: Report): void {
    const consumer = this.consumers[report.consumer];
    this.#reports = this.#reports.filter((other) => other !== report);
    if (report.kind === "downtime") this.punish(consumer, report.key);
    else {
      this.#endWaits(report.consumer, report.id);
      if (consumer.prune(report.id)) this.reached.add("a replaced key is pruned");
    }
  }

  #endWaits(name: string, changeId: number | undefined): void {
    this.#waits = this.#waits.filter(({ consumer, id }) => consumer !== name || id !== changeId);
  }

  protected override stop(name: string): void {
    if (this.#waits.some(({ consumer, unbonding }) => consumer === name && unbonding)) {
      this.reached.add("a stop lifts a hold");
    }
    this.#waits = this.#waits.filter(({ consumer }) => consumer !== name);
    this.#reports = this.#reports.filter(({ consumer }) => consumer !== name);
    this.delete(name);
  }

  protected override mustHear(name: string): boolean {
    return this.#waits.some(({ consumer, id, unbonding }) => consumer === name && id === this.changeId && unbonding);
  }

  protected override isHeld(held: Unbonding): boolean {
    const isHeld = this.#waits.some(({ unbonding }) => unbonding === held);
    if (isHeld) this.reached.add("an unbonding is held past its time");
    return isHeld;
  }
}
