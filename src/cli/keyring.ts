import { openBackend } from "../client/keyring/backends.ts";
import { Keyring } from "../client/keyring/keyring.ts";
import type { PassphraseSource } from "../client/keyring/passphrase.ts";
import { memoizeWeakly } from "../encoding/memoize.ts";
import { hostOf } from "../home/guests.ts";
import { homeAt } from "../home/home.ts";
import { EndOfInput } from "./prompts.ts";
import type { Shell } from "./shell.ts";

/** The values of `keyringFlags`. */
export interface KeyringOptions {
  readonly "keyring-backend": string;
  readonly "keyring-dir": string | undefined;
}

const keyringsOf = memoizeWeakly((_: Shell) => new Map<string, Keyring>());

const passphraseSource = (shell: Shell): PassphraseSource => ({
  ask: (question) =>
    shell.prompts.secret(question).catch((error) => (error instanceof EndOfInput ? undefined : Promise.reject(error))),
  tell: (reason) => shell.note(reason),
});

/** Touches no file until a key is read or written. A command asks for a keyring's passphrase once, however often it opens it. */
export function openKeyring(shell: Shell, options: KeyringOptions): Keyring {
  const [backend, named] = [options["keyring-backend"], shell.resolvePath(options["keyring-dir"] || shell.home.root)];
  // The chains of a devnet have one test keyring.
  const folder = backend === "test" ? hostOf(homeAt(named)).root : named;
  const [opened, place] = [keyringsOf(shell), `${backend} in ${folder}`];
  const keyring = opened.get(place) ?? new Keyring(openBackend(backend, folder, passphraseSource(shell)));
  opened.set(place, keyring);
  return keyring;
}
