import { stringifyJson } from "../../encoding/json/stringify.ts";
import { oneLine } from "../../text/layout.ts";
import type { Failure, StepResult } from "../../trace/play.ts";
import type { Step, Trace } from "../../trace/trace.ts";

export const stepTitle = (number: number, { name }: Step): string => `step ${number} ${name}`;

export const reasonOf = (failure: Failure): string =>
  "error" in failure ? failure.error : "the state is not as expected";

/** The action as it was written, and then each expected value beside the actual one. */
export function failureLines({ given }: Step, failure: Failure): string[] {
  const action = `action: ${stringifyJson(given ?? {}, { escapeHtml: false })}`;
  const details =
    "error" in failure
      ? failure.hints
      : failure.differences.map(({ path, expected, actual }) => `${path}: expected ${expected}, actual ${actual}`);
  return [action, ...details];
}

export const entryLines = (head: string, details: readonly string[]): string[] =>
  [head, ...details.map((line) => `     ${line}`)].map(oneLine);

export function resultLines({ number, step, notes, failure }: StepResult): string[] {
  const title = stepTitle(number, step);
  const details = [...(failure ? failureLines(step, failure) : []), ...notes.map((note) => `note: ${note}`)];
  const head = failure ? `FAIL ${title}: ${reasonOf(failure)}` : `ok   ${title}`;
  return entryLines(head, details);
}

export function summaryLine({ name, steps }: Trace, results: readonly StepResult[]): string {
  const verdict = results.at(-1)?.failure ? "failed at step" : "passed, to step";
  return oneLine(`${name}: ${verdict} ${results.length} of ${steps.length}`);
}
