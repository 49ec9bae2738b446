import { type AddressCodecs, addressCodecs } from "../../crypto/address.ts";
import { explained } from "../../errors/explained-error.ts";
import { chooseDaemon, namesake } from "../../home/daemon.ts";
import { type Home, homeAt } from "../../home/home.ts";
import { addressPrefixOf } from "../../home/prefix.ts";
import type { Environment } from "../../home/settings.ts";
import { onLongWait } from "../../store/database/turns.ts";
import type { Streams } from "../terminal/streams.ts";
import { DAEMONS, type Daemon } from "./daemon.ts";
import type { CommandLine } from "./split.ts";
import { defaultHome, globalVariable } from "./variables.ts";

/** What one run of a command is given, and what must be closed after it. */
export class Context {
  readonly io: Streams;
  readonly env: Environment;
  readonly home: Home;
  /** The flags on the line, as opposed to those from a variable, client.toml or a default. */
  readonly givenFlags: ReadonlySet<string>;
  /** Set by a command that has printed its result and must still fail. */
  exitCode = 0;
  #daemon: Daemon | undefined;
  #addresses: AddressCodecs | undefined;
  readonly #cleanups: (() => unknown)[] = [];
  readonly #explanations: (() => Promise<readonly string[]>)[] = [];

  constructor(io: Streams, { flags }: CommandLine) {
    const { terminal } = io;
    const named = flags.get("home")?.at(-1) ?? globalVariable(terminal, "home");
    this.io = io;
    this.env = terminal.env;
    this.home = homeAt(io.resolvePath(named || defaultHome(terminal, namesake(terminal))));
    this.givenFlags = new Set(flags.keys());
    this.defer(() => io.close());
    this.defer(onLongWait(() => io.advise(`Waiting for another command to finish with ${this.home.root}`)));
  }

  /** The one that icsd stands in for. */
  get daemon(): Daemon {
    this.#daemon ??= DAEMONS[chooseDaemon(this.home, this.io.terminal)];
    return this.#daemon;
  }

  /** The address forms of the home's chain. */
  get addresses(): AddressCodecs {
    this.#addresses ??= addressCodecs(addressPrefixOf(this.home, this.env));
    return this.#addresses;
  }

  /** Runs `cleanup` when the command ends, however it ends. The last one added runs first. */
  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  /** For a doubtful value that is passed on, so that its error is the daemon's own. The hints are added to that. */
  explainFailure(hints: () => Promise<readonly string[]>): void {
    this.#explanations.push(hints);
  }

  /** Gives the exit code. */
  async run(command: () => Promise<unknown>): Promise<number> {
    try {
      await command();
      return this.exitCode;
    } catch (error) {
      const hints = (await Promise.all(this.#explanations.map((explain) => explain()))).flat();
      throw hints.length > 0 ? explained(error, hints) : error;
    } finally {
      await this.#close();
    }
  }

  async #close(): Promise<void> {
    try {
      await this.#cleanups.pop()?.();
    } finally {
      if (this.#cleanups.length > 0) await this.#close();
    }
  }
}
