import type { Problem } from "../../survey/problems.ts";
import { wrapped } from "../../text/layout.ts";

/** `names` says whether a problem is told with its consumer. */
export const problemLines = (problems: readonly Problem[], { names = false } = {}): string[] =>
  problems.flatMap(({ severity, consumer_id, message }) => {
    const place = names && consumer_id !== null ? `, consumer ${consumer_id}` : "";
    return wrapped(`${severity.toUpperCase()}${place}: ${message}`);
  });
