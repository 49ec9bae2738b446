import widthOf from "fast-string-width";
import { wrapAnsi } from "fast-wrap-ansi";
import { printable } from "./printable.ts";

const WIDTH = 80;
const GAP = "  ";
const NARROWEST_CUT = 8;

/** A stranger's text as one harmless line. */
export const oneLine = (text: string): string => printable(text.replace(/[\t\n\u2028\u2029]/g, " "));

/** A stranger's text as one harmless line of at most `width` columns. */
export function shortened(text: string, width: number): string {
  const line = oneLine(text);
  if (widthOf(line) <= width) return line;
  const [kept] = wrapAnsi(line, width - 1, { hard: true, wordWrap: false, trim: false }).split("\n", 1);
  return `${kept}…`;
}

function fit(text: string, width: number): string {
  const shown = shortened(text, width);
  return shown + " ".repeat(Math.max(0, width - widthOf(shown)));
}

type Rows = readonly (readonly string[])[];

/**
 * A heading and rows, in aligned columns. The `loose` ones hold free text, and are cut short to fit 80 columns: the
 * widest first, and never below the heading. The others are never cut: people copy from them.
 */
export function table(rows: Rows, loose: readonly number[] = []): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const columns = (cells[0] ?? []).map((heading, column) => {
    const most = Math.max(...cells.map((row) => widthOf(row[column] ?? "")));
    return { most, least: loose.includes(column) ? widthOf(heading) : most };
  });
  const widthsAt = (cap: number) => columns.map(({ least, most }) => Math.max(least, Math.min(most, cap)));
  const totalAt = (cap: number) => widthsAt(cap).reduce((total, width) => total + GAP.length + width, -GAP.length);
  let cap = WIDTH;
  while (cap > NARROWEST_CUT && totalAt(cap) > WIDTH) cap--;
  const widths = widthsAt(cap);
  return cells.map((row) =>
    row
      .map((cell, column) => fit(cell, widths[column] ?? 0))
      .join(GAP)
      .trimEnd(),
  );
}

/** Labels, each with its value beside it. */
export const labelled = (rows: Rows): string[] => table([["", ""], ...rows], [1]).slice(1);

/** One line, broken between words. The lines after the first are indented, as the first may already be. */
function hanging(line: string, width: number): string[] {
  if (widthOf(line) <= width) return [line];
  const indent = /^ */.exec(line)?.[0] ?? "";
  const [first = "", ...others] = wrapAnsi(line, width - indent.length).split("\n");
  const rest = wrapAnsi(others.join(" "), width - indent.length - GAP.length).split("\n");
  return [indent + first, ...rest.filter(Boolean).map((each) => indent + GAP + each)];
}

/** A stranger's text, broken between words to fit 80 columns less a margin. */
export const wrapped = (text: string, { margin = 0 } = {}): string[] => hanging(oneLine(text), WIDTH - margin);

/** A line that is a command, or ends in one after a colon. A sentence about icsd ends with a mark. */
const ENDS_IN_COMMAND = /^( *)(?:(.*?:) )?((?:\$ )?icsd .*[^.?:])$/;
/** Stands for a space at which a line must not break. */
const GLUE = "\ue000";

/** A command is broken as a shell would have it, so that it can still be copied and run. */
function fittedLine(line: string, width: number): string {
  const [, indent = "", lead, command] = (widthOf(line) > width && ENDS_IN_COMMAND.exec(line)) || [];
  if (!command) return hanging(line, width).join("\n");
  if (lead) return [...hanging(indent + lead, width), fittedLine(indent + GAP + command, width)].join("\n");
  const glued = line.replace(/'[^']*'|"[^"]*"/g, (quoted) => quoted.replaceAll(" ", GLUE));
  const lines = hanging(glued, width - " \\".length);
  return lines.join(" \\\n").replaceAll(GLUE, " ");
}

/** Breaks long lines between words. Only a terminal has `columns`: for a script, lines stay whole. */
export const fitted = (text: string, columns?: number): string =>
  columns ? text.replace(/.+/g, (line) => fittedLine(line, columns)) : text;

/** A message with its hints indented below it, ready for stderr. */
export function withHints(message: string, hints: readonly string[], columns?: number): string {
  const heading = printable(message).replace(/.+/g, (line) => (columns ? hanging(line, columns).join("\n") : line));
  return [heading, ...hints.map((hint) => fitted(printable(hint.replace(/^/gm, GAP)), columns))].join("\n");
}

/** Groups of lines, with a blank line between those that have any. */
export const paragraphs = (groups: readonly (readonly string[])[]): string[] =>
  groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
