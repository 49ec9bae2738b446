import { MEBIBYTE, textOf, tooLarge } from "../../home/files.ts";
import type { Terminal } from "./terminal.ts";

const SOURCE = "standard input";

/** Standard input, read in turns: a passphrase, a mnemonic and a confirmation may each take a line of one pipe. */
export class StandardInput {
  readonly #terminal: Terminal;
  /** All that has come, since its first bytes say how the rest is encoded. */
  readonly #received: Buffer[] = [];
  #size = 0;
  #charactersTaken = 0;
  #chunks: AsyncIterator<Buffer | string> | undefined;
  #hasEnded = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** The next line, trimmed, or undefined at the end of the input. */
  async readLine(): Promise<string | undefined> {
    // The bytes are looked at first, since half a byte-order mark cannot be decoded.
    const hasLine = () => this.#received.some((chunk) => chunk.includes("\n")) && this.#unread().includes("\n");
    while (!this.#hasEnded && !hasLine()) await this.#receive(MEBIBYTE);
    const [line] = /^[^\n]*\n|^[^\n]+/.exec(this.#unread()) ?? [];
    return line && this.#take(line).trim();
  }

  async readToEnd(limit: number): Promise<string> {
    while (!this.#hasEnded) await this.#receive(limit);
    return this.#take(this.#unread());
  }

  /** Lets the process end although the writer keeps its side of the pipe open. */
  async release(): Promise<void> {
    await this.#chunks?.return?.();
  }

  async #receive(limit: number): Promise<void> {
    this.#chunks ??= this.#terminal.stdin[Symbol.asyncIterator]();
    const { done = false, value = "" } = await this.#chunks.next();
    this.#hasEnded = done;
    this.#received.push(Buffer.from(value));
    this.#size += Buffer.byteLength(value);
    if (this.#size > limit) throw tooLarge(SOURCE, limit);
  }

  #unread(): string {
    return textOf(Buffer.concat(this.#received), SOURCE, { stream: !this.#hasEnded }).slice(this.#charactersTaken);
  }

  #take(text: string): string {
    this.#charactersTaken += text.length;
    return text;
  }
}
