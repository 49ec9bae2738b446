import { openBackend } from "../../client/keyring/backends.ts";
import { Keyring } from "../../client/keyring/keyring.ts";
import type { PassphraseSource } from "../../client/keyring/passphrase.ts";
import { hostOf } from "../../home/guests.ts";
import { homeAt } from "../../home/home.ts";
import { memoizeWeakly } from "../../structures/memoize.ts";
import type { Context } from "../framework/context.ts";
import { EndOfInput } from "../terminal/prompts.ts";
import type { Streams } from "../terminal/streams.ts";

/** The values of `keyringFlags`. */
export interface KeyringOptions {
  readonly "keyring-backend": string;
  readonly "keyring-dir": string | undefined;
}

const keyringsOf = memoizeWeakly((_: Context) => new Map<string, Keyring>());

const passphraseSource = (io: Streams): PassphraseSource => ({
  ask: (question) =>
    io.prompts.secret(question).catch((error) => (error instanceof EndOfInput ? undefined : Promise.reject(error))),
  tell: (reason) => io.note(reason),
});

/** Touches no file until a key is read or written. A command asks for a keyring's passphrase once, however often it opens it. */
export function openKeyring(context: Context, options: KeyringOptions): Keyring {
  const { io, home } = context;
  const [backend, named] = [options["keyring-backend"], io.resolvePath(options["keyring-dir"] || home.root)];
  // The chains of a devnet have one test keyring.
  const folder = backend === "test" ? hostOf(homeAt(named)).root : named;
  const [opened, place] = [keyringsOf(context), `${backend} in ${folder}`];
  const keyring = opened.get(place) ?? new Keyring(openBackend(backend, folder, passphraseSource(io)));
  opened.set(place, keyring);
  return keyring;
}
