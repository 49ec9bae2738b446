import { MEBIBYTE, textOf, tooLarge } from "../../home/files.ts";
import type { Terminal } from "./terminal.ts";

/** Standard input, read in turns: a passphrase, a mnemonic and a confirmation may each take a line of one pipe. */
export class StandardInput {
  readonly #terminal: Terminal;
  #chunks: AsyncIterator<Buffer | string> | undefined;
  #unread = Buffer.alloc(0);

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** The next line, trimmed, or undefined at the end of the input. */
  async readLine(): Promise<string | undefined> {
    while (!this.#unread.includes("\n") && (await this.#readChunk()));
    // A file that PowerShell wrote is UTF-16, in which a line does not end at a single byte.
    if (/^(fffe|feff)$/.test(this.#unread.toString("hex", 0, 2))) {
      this.#unread = Buffer.from(textOf(await this.readToEnd(MEBIBYTE), "standard input"));
    }
    if (this.#unread.length === 0) return undefined;
    const length = this.#unread.indexOf("\n") + 1 || this.#unread.length;
    return this.#take(length).toString().trim();
  }

  async readToEnd(limit: number): Promise<Buffer> {
    const pieces: Buffer[] = [];
    let total = 0;
    do {
      total += this.#unread.length;
      if (total > limit) throw tooLarge("standard input", limit);
      pieces.push(this.#take(this.#unread.length));
    } while (await this.#readChunk());
    return Buffer.concat(pieces);
  }

  /** Lets the process end although the writer keeps its side of the pipe open. */
  async release(): Promise<void> {
    await this.#chunks?.return?.();
  }

  async #readChunk(): Promise<boolean> {
    this.#chunks ??= this.#terminal.stdin[Symbol.asyncIterator]();
    const { done, value } = await this.#chunks.next();
    if (!done) this.#unread = Buffer.concat([this.#unread, Buffer.from(value)]);
    return !done;
  }

  #take(length: number): Buffer {
    const taken = this.#unread.subarray(0, length);
    this.#unread = this.#unread.subarray(length);
    return taken;
  }
}
