import { ExplainedError } from "../../errors/explained-error.ts";
import type { ChainCheck } from "../devnet.ts";

const SHOWN_FAULTS = 5;

function shown(faults: readonly string[]): string[] {
  const hidden = faults.length - SHOWN_FAULTS;
  return [...faults.slice(0, SHOWN_FAULTS), ...(hidden > 0 ? [`and ${hidden} more`] : [])];
}

/** Throws an error that names each broken rule, and where it is broken. */
export function requireSound(checks: readonly ChainCheck[]): void {
  const broken = checks.flatMap(({ name, rules }) =>
    rules.filter(({ faults }) => faults.length > 0).map((rule) => ({ name, ...rule })),
  );
  if (broken.length === 0) return;
  const lines = broken.flatMap(({ name, area, rule, faults }) => [
    `${name}, ${area}: ${rule}`,
    ...shown(faults).map((fault) => `  ${fault}`),
  ]);
  throw new ExplainedError(broken.length === 1 ? "a rule is broken" : `${broken.length} rules are broken`, lines);
}
