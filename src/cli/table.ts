import { printable } from "./printable.ts";

const WIDTH = 80;
const GAP = "  ";
const NARROWEST_CUT = 8;

/** A stranger's text as one harmless line. */
export const oneLine = (text: string): string => printable(text.replace(/[\t\n\u2028\u2029]/g, " "));

const lengthOf = (text: string): number => Array.from(text).length;

function fit(text: string, width: number): string {
  const characters = Array.from(text);
  return characters.length > width
    ? `${characters.slice(0, width - 1).join("")}…`
    : text + " ".repeat(width - characters.length);
}

/**
 * Rows in aligned columns. The `loose` ones hold free text, and are cut short, the widest first, to fit 80 columns.
 * The others are never cut: people copy from them.
 */
export function table(rows: readonly (readonly string[])[], loose: readonly number[] = []): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => lengthOf(row[column] ?? ""))));
  const totalAt = (cap: number) =>
    widths.reduce(
      (total, width, column) => total + GAP.length + (loose.includes(column) ? Math.min(width, cap) : width),
      -GAP.length,
    );
  let cap = WIDTH;
  while (cap > NARROWEST_CUT && totalAt(cap) > WIDTH) cap--;
  const widthOf = (column: number) => Math.min(widths[column] ?? 0, loose.includes(column) ? cap : Infinity);
  return cells.map((row) =>
    row
      .map((cell, column) => fit(cell, widthOf(column)))
      .join(GAP)
      .trimEnd(),
  );
}

/** One line of text, broken between words to fit 80 columns. The lines after the first are indented. */
export function wrapped(text: string): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(" ")) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else if (lengthOf(`${last} ${word}`) <= WIDTH) lines.push(`${last} ${word}`);
    else lines.push(last, `  ${word}`);
  }
  return lines;
}
