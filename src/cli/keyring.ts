import { openBackend } from "../client/keyring/backends.ts";
import { Keyring } from "../client/keyring/keyring.ts";
import { EndOfInput } from "./prompts.ts";
import type { Shell } from "./shell.ts";

/** The values of `keyringFlags`. */
export interface KeyringOptions {
  readonly "keyring-backend": string;
  readonly "keyring-dir": string | undefined;
}

/** Touches no file and asks for no passphrase until a key is read or written. */
export function openKeyring(shell: Shell, options: KeyringOptions): Keyring {
  const folder = shell.resolvePath(options["keyring-dir"] || shell.home.root);
  return new Keyring(
    openBackend(options["keyring-backend"], folder, {
      ask: (question) =>
        shell.prompts
          .secret(question)
          .catch((error) => (error instanceof EndOfInput ? undefined : Promise.reject(error))),
      tell: (reason) => shell.note(reason),
    }),
  );
}
