import { explained } from "../../errors/explained-error.ts";
import { wrapped } from "../../text/layout.ts";
import { nearest } from "../../text/nearest.ts";
import { FormatError } from "../../trace/readers.ts";
import { readTrace, type Trace } from "../../trace/trace.ts";
import { parseDocument, partOf, whereIs } from "./documents/document.ts";

export interface TraceFile {
  /** The file's name, as it was typed. */
  readonly source: string;
  readonly text: string;
}

function hintsOnName({ unknown }: FormatError): string[] {
  if (!unknown || unknown.known.length === 0) return [];
  const meant = unknown.name && nearest(unknown.name, unknown.known);
  return meant ? [`Did you mean ${meant}?`] : wrapped(`There are: ${unknown.known.join(", ")}`, { margin: 2 });
}

/** A trace without a name is called after its file. */
export async function parseTrace({ source, text }: TraceFile): Promise<Trace> {
  const document = await parseDocument(text, source);
  try {
    const trace = readTrace(document.json);
    return { ...trace, name: trace.name || source };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw explained(error, [...hintsOnName(error), whereIs(error.keys.reduce(partOf, document))]);
  }
}
