import { printable } from "../../text/printable.ts";
import type { StepResult } from "../../trace/play.ts";
import type { Step, Trace } from "../../trace/trace.ts";
import { failureLines, reasonOf, stepTitle } from "./trace.ts";

/** Beyond the controls, XML 1.0 has no form at all for these. */
const NOT_IN_XML = /[\ufffe\uffff]|\p{Surrogate}/gu;

/** Fit for an attribute and for content alike. */
const escaped = (text: string): string =>
  printable(text)
    .replace(NOT_IN_XML, "\ufffd")
    .replace(/[&<>"'\t\n]/g, (character) => `&#${character.charCodeAt(0)};`);

type Attributes = Readonly<Record<string, string | number>>;

function opening(tag: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${pairs.join("")}>`;
}

const suite = (attributes: Attributes, testCases: readonly string[]): string =>
  `  ${[opening("testsuite", attributes), ...testCases].join("\n    ")}\n  </testsuite>\n`;

const seconds = (milliseconds: number): string => (milliseconds / 1000).toFixed(3);

function outcomeOf({ step, failure, notes }: StepResult): string {
  const output = notes.length > 0 ? `<system-out>${escaped(notes.join("\n"))}</system-out>` : "";
  if (!failure) return output;
  const details = escaped(failureLines(step, failure).join("\n"));
  return `${opening("failure", { message: reasonOf(failure) })}${details}</failure>${output}`;
}

/** A test case for each step. Those after a failure are skipped. */
export function suiteOf({ name, steps }: Trace, results: readonly StepResult[]): string {
  function testCase(step: Step, index: number): string {
    const result = results[index];
    const attributes = { classname: name, name: stepTitle(index + 1, step), time: seconds(result?.milliseconds ?? 0) };
    return `${opening("testcase", attributes)}${result ? outcomeOf(result) : "<skipped/>"}</testcase>`;
  }
  const totals = {
    name,
    tests: steps.length,
    failures: results.filter(({ failure }) => failure).length,
    skipped: steps.length - results.length,
    time: seconds(results.reduce((total, { milliseconds }) => total + milliseconds, 0)),
  };
  return suite(totals, steps.map(testCase));
}

/** For a trace that has no results: one test case, which is in error. */
export function suiteInError(name: string, message: string, hints: readonly string[]): string {
  const error = `${opening("error", { message })}${escaped(hints.join("\n"))}</error>`;
  const testCase = `${opening("testcase", { classname: name, name: "the whole trace" })}${error}</testcase>`;
  return suite({ name, tests: 1, failures: 0, errors: 1 }, [testCase]);
}

export const junitReport = (suites: readonly string[]): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n${suites.join("")}</testsuites>\n`;
