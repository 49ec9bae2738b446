/** One thing that is likely to be a mistake, and what to do about it. */
export interface Finding {
  /** An error is something that the chain will refuse. */
  readonly level: "error" | "warning";
  readonly text: string;
  readonly hints: readonly string[];
}

/** One question's findings. One that needs a node is a promise, so that the others stand when it gets no answer. */
export type Check = readonly Finding[] | Promise<readonly Finding[]>;

// Most checks end at their first finding, so these give a check's whole result.
export const warn = (text: string, ...hints: string[]): Finding[] => [{ level: "warning", text, hints }];

export const refuse = (cause: string, ...hints: string[]): Finding[] => [
  { level: "error", text: `The chain will refuse this: ${cause}.`, hints },
];

// The next steps that are given both before signing and after a failure.

export const FIND_ID = "Find the right id with: icsd query provider list-consumer-chains";
export const NEW_KEY = "Give the consumer's node a key of its own: `icsd init NAME --home FOLDER` makes one.";

export interface Settled {
  readonly findings: readonly Finding[];
  /** What kept a check from being made, if anything did. */
  readonly failure: unknown;
}

export async function settle(checks: readonly Check[]): Promise<Settled> {
  const results = await Promise.allSettled(checks);
  return {
    findings: results.flatMap((result) => (result.status === "fulfilled" ? result.value : [])),
    failure: results.find((result) => result.status === "rejected")?.reason,
  };
}
