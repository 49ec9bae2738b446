import { paragraphs, wrapped } from "../../text/layout.ts";
import { counted } from "../../text/words.ts";
import type { Verdict } from "../consumer/check.ts";

const LABEL_WIDTH = "warning  ".length;

const labelled = (label: string, { text, hints }: Verdict["errors"][number]): string[] =>
  [text, ...hints]
    .flatMap((sentence) => wrapped(sentence, { margin: LABEL_WIDTH }))
    .map((line, index) => (index === 0 ? label : "").padEnd(LABEL_WIDTH) + line);

export function verdictLines({ file, kind, errors, warnings, incomplete }: Verdict): string[] {
  const faults = incomplete && errors.length === 0 ? "not fully checked" : counted(errors.length, "error");
  const tally = `${faults}, ${counted(warnings.length, "warning")}`;
  return paragraphs([
    ...errors.map((finding) => labelled("error", finding)),
    ...warnings.map((finding) => labelled("warning", finding)),
    [
      ...(incomplete ? wrapped(`Some checks could not be made: ${incomplete}`) : []),
      ...wrapped(`${file}${kind ? ` (${kind})` : ""}: ${tally}.`),
    ],
  ]);
}
