import type { Backend } from "./backend.ts";
import { withChecksum, withoutChecksum } from "./checksum.ts";
import { reasonOf, StoreDamage, type StoreError, storeError } from "./errors.ts";

/**
 * Keeps a checksum with each record. Once a read has failed, every call fails, closing too: a module may catch the
 * error and carry on, and what it then does must be neither written nor taken for an answer.
 */
export function checkedBackend(unchecked: Backend, directory: string): Backend {
  let failure: StoreError | undefined;

  function fail(error: unknown): never {
    // Of a synchronous read, only LevelDB's text tells the kind of error.
    const reason = reasonOf(error);
    if (error instanceof StoreDamage) failure ??= error;
    else if (reason.startsWith("Corruption")) failure ??= new StoreDamage(directory, reason);
    else if (reason.startsWith("IO error")) failure ??= storeError("read", directory, error);
    throw failure ?? error;
  }

  function checked(key: string, stored: Uint8Array): Uint8Array {
    const value = withoutChecksum(key, stored);
    if (!value) throw new StoreDamage(directory, `the record ${key} fails its checksum`);
    return value;
  }

  return {
    get(key) {
      if (failure) throw failure;
      try {
        const stored = unchecked.get(key);
        return stored && checked(key, stored);
      } catch (error) {
        return fail(error);
      }
    },
    async write(batch, durable) {
      if (failure) throw failure;
      const stored = new Map<string, Uint8Array | undefined>();
      for (const [key, value] of batch) stored.set(key, value && withChecksum(key, value));
      await unchecked.write(stored, durable).catch((error) => {
        throw error instanceof StoreDamage ? fail(error) : error;
      });
    },
    async *scan(range) {
      if (failure) throw failure;
      try {
        for await (const [key, stored] of unchecked.scan(range)) yield [key, checked(key, stored)];
      } catch (error) {
        fail(error);
      }
    },
    verify() {
      try {
        unchecked.verify?.();
      } catch (error) {
        fail(error);
      }
    },
    async close() {
      await unchecked.close();
      if (failure) throw failure;
    },
  };
}
