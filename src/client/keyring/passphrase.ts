import { randomBytes } from "node:crypto";
import { ExplainedError, messageOf } from "../../encoding/explained-error.ts";
import { readTextIfPresent, writeAtomically } from "../../home/files.ts";

/** How the keyring reaches the person who knows its passphrase. */
export interface PassphraseSource {
  ask(question: string): Promise<string>;
  /** Says why an answer was refused. */
  tell(reason: string): void;
}

const attempts = 3;
const shortestPassphrase = 8;

export function checkPassphraseLength(passphrase: string): string {
  if (Buffer.byteLength(passphrase) >= shortestPassphrase) return passphrase;
  throw new Error(`password must be at least ${shortestPassphrase} characters`);
}

/** bcrypt reads no further than this. */
export const bcryptInput = (passphrase: string): Uint8Array => Buffer.from(passphrase).subarray(0, 72);

/** Asks for a keyring's passphrase and checks it against the hash. The first use sets it, and asks twice. */
export async function unlock(hashPath: string, source: PassphraseSource): Promise<string> {
  const { bcrypt, bcryptVerify } = await import("hash-wasm");
  const hash = readTextIfPresent(hashPath)?.trim();

  async function attempt(number: number): Promise<string> {
    const passphrase = checkPassphraseLength(
      await source.ask(`Enter keyring passphrase (attempt ${number}/${attempts}):`),
    );
    if (hash === undefined) {
      if (passphrase !== (await source.ask("Re-enter keyring passphrase:"))) throw new Error("passphrase do not match");
    } else if (!(await bcryptVerify({ password: bcryptInput(passphrase), hash }))) {
      throw new Error("incorrect passphrase");
    }
    return passphrase;
  }

  for (let number = 1; number <= attempts; number++) {
    const passphrase = await attempt(number).catch((error) => source.tell(messageOf(error)));
    if (passphrase === undefined) continue;
    if (hash === undefined) {
      const newHash = await bcrypt({ password: bcryptInput(passphrase), salt: randomBytes(16), costFactor: 10 });
      writeAtomically(hashPath, newHash, { secret: true });
    }
    return passphrase;
  }
  throw new ExplainedError("too many failed passphrase attempts", [
    `A script gives the passphrase as a line of standard input${hash === undefined ? ", twice for a new keyring" : ""}.`,
    "For throwaway keys, --keyring-backend test needs none.",
  ]);
}
