import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { type AddressCodecs, addressCodecs } from "../encoding/address.ts";
import { MEBIBYTE, readBytes, textOf } from "../home/files.ts";
import { type Home, homeAt } from "../home/home.ts";
import { addressPrefixOf } from "../home/prefix.ts";
import type { Environment } from "../home/settings.ts";
import { onLongWait } from "../store/database/turns.ts";
import { linePrompts, type Prompts, terminalPrompts } from "./prompts.ts";
import { StandardInput } from "./standard-input.ts";
import type { Terminal } from "./terminal.ts";
import { printable, withHints } from "./text/printable.ts";

/** The global flags that bear on every command. */
interface ShellOptions {
  readonly home: string | undefined;
  readonly quiet: boolean;
}

export const defaultHome = (env: Environment): string => join(env.HOME ?? homedir(), ".icsd");

/** What to call a file that the user named. */
export const sourceName = (path: string): string => (path === "-" ? "standard input" : path);

/** One run of one command: its home, its input and output, and what must be closed after it. */
export class Shell {
  readonly terminal: Terminal;
  readonly home: Home;
  /** Set to 1 by a command that has printed its result and must still fail. */
  exitCode = 0;
  #addresses: AddressCodecs | undefined;
  #heldOutput: string[] | undefined;
  readonly #quiet: boolean;
  readonly #input: StandardInput;
  readonly #cleanups: (() => unknown)[] = [];

  constructor(terminal: Terminal, { home, quiet }: ShellOptions) {
    this.terminal = terminal;
    this.home = homeAt(this.resolvePath(home || defaultHome(terminal.env)));
    this.#quiet = quiet;
    this.#input = new StandardInput(terminal);
    this.defer(onLongWait(() => this.advise(`Waiting for another command to finish with ${this.home.root}`)));
  }

  /** The address forms of the home's chain. */
  get addresses(): AddressCodecs {
    this.#addresses ??= addressCodecs(addressPrefixOf(this.home, this.terminal.env));
    return this.#addresses;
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
    this.terminal.stderr.write(`${printable(line)}\n`);
  }

  /** Whether advice would be shown, for callers to whom working it out costs something. */
  get wantsAdvice(): boolean {
    return !this.#quiet && !this.terminal.outputsAreMerged();
  }

  /** What gaiad would not say. It is dropped under --quiet, and under `2>&1`, where a script is parsing it. */
  advise(advice: string, hints: readonly string[] = []): void {
    if (this.wantsAdvice) this.note(withHints(advice, hints));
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
    const bytes = path === "-" ? await this.#input.readToEnd(limit) : readBytes(this.resolvePath(path), path, limit);
    return textOf(bytes, sourceName(path));
  }

  /** Runs `cleanup` when the command ends, however it ends. The last one added runs first. */
  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  async close(): Promise<void> {
    const cleanup = this.#cleanups.pop();
    if (!cleanup) return this.#input.release();
    try {
      await cleanup();
    } finally {
      await this.close();
    }
  }
}
