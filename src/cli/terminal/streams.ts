import { resolve } from "node:path";
import { MEBIBYTE, readBytes, textOf } from "../../home/files.ts";
import { withHints } from "../../text/layout.ts";
import { printable } from "../../text/printable.ts";
import { linePrompts, type Prompts, terminalPrompts } from "./prompts.ts";
import { StandardInput } from "./standard-input.ts";
import type { Terminal } from "./terminal.ts";

/** What to call a file that the user named. */
export const sourceName = (path: string): string => (path === "-" ? "standard input" : path);

/** A command's input and output: data, advice, questions, and the files that a person names. */
export class Streams {
  readonly terminal: Terminal;
  #heldOutput: string[] | undefined;
  #heldNotes: string[] | undefined;
  readonly #quiet: boolean;
  readonly #input: StandardInput;

  constructor(terminal: Terminal, { quiet }: { readonly quiet: boolean }) {
    this.terminal = terminal;
    this.#quiet = quiet;
    this.#input = new StandardInput(terminal);
  }

  /** Data, on stdout, exactly as given. Only on a terminal are control characters escaped. */
  write(text: string): void {
    const { stdout } = this.terminal;
    if (stdout.isTTY) stdout.write(printable(text));
    else if (this.#heldOutput) this.#heldOutput.push(text);
    else stdout.write(text);
  }

  /** Keeps back what is written to a pipe or a file, until `releaseOutput`. */
  holdOutput(): void {
    this.#heldOutput ??= [];
  }

  releaseOutput(): void {
    const held = this.#heldOutput ?? [];
    this.#heldOutput = undefined;
    for (const text of held) this.write(text);
  }

  /** A line of data on stdout. */
  print(line: string): void {
    this.write(`${line}\n`);
  }

  /** A line on stderr that is never dropped: what gaiad prints there, and a server's log. */
  note(line: string): void {
    if (this.#heldNotes) this.#heldNotes.push(line);
    else this.terminal.stderr.write(`${printable(line)}\n`);
  }

  /** Keeps notes back while a question is on the screen, where they would be written over it. */
  async holdingNotes<T>(ask: () => Promise<T>): Promise<T> {
    const held: string[] = [];
    this.#heldNotes = held;
    try {
      return await ask();
    } finally {
      this.#heldNotes = undefined;
      for (const line of held) this.note(line);
    }
  }

  /** Whether advice would be shown, for callers to whom working it out costs something. */
  get wantsAdvice(): boolean {
    return !this.#quiet && !this.terminal.outputsAreMerged();
  }

  /** What gaiad would not say. It is dropped under --quiet, and under `2>&1`, where a script is parsing it. */
  advise(advice: string, hints: readonly string[] = []): void {
    if (this.wantsAdvice) this.note(withHints(advice, hints, this.terminal.stderr.columns));
  }

  /** Whether a person is there to answer questions. */
  get isInteractive(): boolean {
    return Boolean(this.terminal.stdin.isTTY && this.terminal.stderr.isTTY);
  }

  get prompts(): Prompts {
    return this.isInteractive ? terminalPrompts() : linePrompts(this.#input);
  }

  /** The absolute form of a path that the user typed. */
  resolvePath(path: string): string {
    return resolve(this.terminal.cwd, path);
  }

  /** A bare name is left for the PATH to find. */
  resolveProgram(name: string): string {
    return name.includes("/") ? this.resolvePath(name) : name;
  }

  /** The text of a file that the user named, or of standard input for `-`. It may have `limit` bytes. */
  async readText(path: string, limit = 64 * MEBIBYTE): Promise<string> {
    return path === "-" ? this.#input.readToEnd(limit) : textOf(readBytes(this.resolvePath(path), path, limit), path);
  }

  close(): Promise<void> {
    return this.#input.release();
  }
}
