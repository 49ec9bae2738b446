import { randomBytes } from "node:crypto";
import { ExplainedError } from "../../errors/explained-error.ts";
import { readTextIfPresent, writeAtomically } from "../../home/files.ts";

/** How the keyring reaches the person who knows its passphrase. */
export interface PassphraseSource {
  /** Undefined when no more answers will come. */
  ask(question: string): Promise<string | undefined>;
  /** Says why an answer was refused. */
  tell(reason: string): void;
}

const ATTEMPTS = 3;
const isTooShort = (passphrase: string) => Buffer.byteLength(passphrase) < 8;
const TOO_SHORT = "password must be at least 8 characters";

export function checkPassphraseLength(passphrase: string): string {
  if (isTooShort(passphrase)) throw new Error(TOO_SHORT);
  return passphrase;
}

/** bcrypt reads no further than this. */
export const bcryptInput = (passphrase: string): Uint8Array => Buffer.from(passphrase).subarray(0, 72);

/** Asks for a keyring's passphrase and checks it against the hash. The first use sets it, and asks twice. */
export async function unlock(hashPath: string, source: PassphraseSource): Promise<string> {
  const { bcrypt, bcryptVerify } = await import("hash-wasm");
  const hash = readTextIfPresent(hashPath)?.trim();
  if (hash !== undefined && !/^\$2[aby]\$\d\d\$.{53}$/.test(hash)) {
    throw new ExplainedError(`${hashPath} is not a bcrypt hash`, [
      "Remove it, then give the keyring's passphrase twice.",
    ]);
  }

  async function faultOf(passphrase: string): Promise<string | undefined> {
    if (isTooShort(passphrase)) return TOO_SHORT;
    if (hash)
      return (await bcryptVerify({ password: bcryptInput(passphrase), hash })) ? undefined : "incorrect passphrase";
    return passphrase === (await source.ask("Re-enter keyring passphrase:")) ? undefined : "passphrase do not match";
  }

  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const passphrase = await source.ask(`Enter keyring passphrase (attempt ${attempt}/${ATTEMPTS}):`);
    if (passphrase === undefined) break;
    const fault = await faultOf(passphrase);
    if (fault) {
      source.tell(fault);
      continue;
    }
    if (!hash) {
      const newHash = await bcrypt({ password: bcryptInput(passphrase), salt: randomBytes(16), costFactor: 10 });
      writeAtomically(hashPath, newHash, { secret: true });
    }
    return passphrase;
  }
  throw new ExplainedError("too many failed passphrase attempts", [
    `A script gives the passphrase as a line of standard input${hash ? "" : ", twice for a new keyring"}.`,
    "For throwaway keys, --keyring-backend test needs none.",
  ]);
}
