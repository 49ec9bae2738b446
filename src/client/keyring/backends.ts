import { join } from "node:path";
import { ExplainedError } from "../../errors/explained-error.ts";
import { isReadOnly, namesIn, type Removal, readTextIfPresent, removePath, writeAtomically } from "../../home/files.ts";
import { type PassphraseSource, unlock } from "./passphrase.ts";
import { sealItem, unsealItem } from "./sealed-item.ts";

/** A fault of one item, which leaves the others usable. */
export class DamagedItemError extends ExplainedError {}

/** Where a keyring's items are kept. */
export interface Backend {
  /** For errors: "the test keyring in /home/alice/.icsd/keyring-test". */
  readonly description: string;
  names(): string[];
  read(name: string): Promise<Uint8Array | undefined>;
  /** An item that is there is replaced only under `evenKeys`. */
  write(name: string, data: Uint8Array, removal: Removal): Promise<void>;
  isReadOnly(name: string): boolean;
  remove(name: string): void;
}

export function openBackend(kind: string, folder: string, source: PassphraseSource): Backend {
  const locked = (path: string) => fileBackend(kind, path, () => unlock(join(path, "keyhash"), source));
  switch (kind) {
    case "test":
      return testBackend(folder);
    case "file":
      return locked(join(folder, "keyring-file"));
    case "os":
      // Where there is no desktop keychain, gaiad's `os` is the file format, in the folder itself.
      return locked(folder);
    case "memory":
      return memoryBackend();
    default:
      throw new ExplainedError(`${kind}: unknown keyring backend`, [
        "icsd has os, file, test and memory. Move a key from another with `gaiad keys export` and `icsd keys import`.",
      ]);
  }
}

/** Encrypted, but with a passphrase that everyone knows. */
export function testBackend(folder: string): Backend {
  return fileBackend("test", join(folder, "keyring-test"), async () => "test");
}

export function memoryBackend(): Backend {
  const items = new Map<string, Uint8Array>();
  return {
    description: "the memory keyring, which starts empty",
    names: () => [...items.keys()],
    read: async (name) => items.get(name),
    write: async (name, data) => void items.set(name, data),
    isReadOnly: () => false,
    remove: (name) => void items.delete(name),
  };
}

/** One sealed file an item. The passphrase is asked for once, and only when a file is opened or written. */
function fileBackend(kind: string, folder: string, askPassphrase: () => Promise<string>): Backend {
  let passphrase: string | undefined;
  const pathOf = (name: string) => join(folder, name.replace(/[%/]/g, encodeURIComponent));
  return {
    description: `the ${kind} keyring in ${folder}`,
    names: () => namesIn(folder).map((file) => file.replace(/%25|%2F/g, decodeURIComponent)),
    async read(name) {
      const token = readTextIfPresent(pathOf(name));
      if (token === undefined) return undefined;
      passphrase ??= await askPassphrase();
      const data = unsealItem(token, passphrase);
      if (data) return data;
      throw new DamagedItemError(`cannot decrypt ${pathOf(name)}`, [
        "The file is damaged, or comes from a keyring with another passphrase. Restore it, or move it away.",
      ]);
    },
    async write(name, data, removal) {
      passphrase ??= await askPassphrase();
      writeAtomically(pathOf(name), sealItem(name, data, passphrase), { ...removal, secret: true });
    },
    isReadOnly: (name) => isReadOnly(pathOf(name)),
    remove: (name) => removePath(pathOf(name), { evenKeys: true }),
  };
}
