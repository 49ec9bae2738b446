import { explained } from "../../errors/explained-error.ts";
import { wrapped } from "../../text/layout.ts";
import { nearest } from "../../text/nearest.ts";
import { FormatError } from "../../trace/readers.ts";
import { readTrace, type Trace } from "../../trace/trace.ts";
import type { Shell } from "../terminal/streams.ts";
import { partOf, readDocument, whereIs } from "./documents/document.ts";

function hintsOnName({ unknown }: FormatError): string[] {
  if (!unknown || unknown.known.length === 0) return [];
  const meant = unknown.name && nearest(unknown.name, unknown.known);
  return meant ? [`Did you mean ${meant}?`] : wrapped(`There are: ${unknown.known.join(", ")}`, { margin: 2 });
}

/** A trace without a name is called after its file. */
export async function readTraceFile(shell: Shell, path: string): Promise<Trace> {
  const document = await readDocument(shell, path);
  try {
    const trace = readTrace(document.json);
    return { ...trace, name: trace.name || document.source };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw explained(error, [...hintsOnName(error), whereIs(error.keys.reduce(partOf, document))]);
  }
}
