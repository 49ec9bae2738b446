import { printable } from "./printable.ts";

const WIDTH = 80;
const GAP = "  ";
const NARROWEST_CUT = 8;

/** A stranger's text as one harmless line. */
export const oneLine = (text: string): string => printable(text.replace(/[\t\n\u2028\u2029]/g, " "));

/** The columns that a terminal gives a character: none for a mark, and two for East Asian scripts and emoji. */
function columnsOf(character: string): number {
  if (character <= "~") return 1;
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  const wide = /[\p{Emoji_Presentation}\p{sc=Han}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\ufe30-\ufe6f\uff00-\uff60]/u;
  return wide.test(character) ? 2 : 1;
}

const lengthOf = (text: string): number => Array.from(text, columnsOf).reduce((total, columns) => total + columns, 0);

/** A stranger's text as one harmless line of at most `width` columns. */
export function shortened(text: string, width: number): string {
  const line = oneLine(text);
  if (lengthOf(line) <= width) return line;
  let [kept, room] = ["", width - 1];
  for (const character of line) {
    room -= columnsOf(character);
    if (room < 0) break;
    kept += character;
  }
  return `${kept}…`;
}

function fit(text: string, width: number): string {
  const shown = shortened(text, width);
  return shown + " ".repeat(Math.max(0, width - lengthOf(shown)));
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

/** One line of text, broken between words to fit 80 columns less a margin. The lines after the first are indented. */
export function wrapped(text: string, { margin = 0 } = {}): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(" ")) {
    const last = lines.pop();
    if (last === undefined) lines.push(word);
    else if (lengthOf(`${last} ${word}`) <= WIDTH - margin) lines.push(`${last} ${word}`);
    else lines.push(last, `  ${word}`);
  }
  return lines;
}

/** Groups of lines, with a blank line between those that have any. */
export const paragraphs = (groups: readonly (readonly string[])[]): string[] =>
  groups.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
