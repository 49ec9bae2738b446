import { existsSync } from "node:fs";
import { join } from "node:path";
import { Level } from "level";
import { levelFolder } from "../files/folder.ts";
import { reasonOf, StoreError } from "./errors.ts";

/** What the system says of a lock that has a holder. Windows gives no other reason. */
const HELD = /^IO error: LockFile |: (Resource temporarily unavailable|Permission denied|already held by process)$/;

/** Whether an opening failed because someone has the store. classic-level says so of every failure to lock. */
export function isHeldError(directory: string, error: unknown): boolean {
  if (!(error instanceof Error) || Reflect.get(error.cause ?? {}, "code") !== "LEVEL_LOCKED") return false;
  const reason = reasonOf(error);
  if (HELD.test(reason)) return true;
  throw new StoreError(`cannot lock the store in ${directory}: ${reason.split(": ").at(-1)}`, [
    "Its file system gives no locks, as some network mounts and shared folders do not.",
    "Move the home to a local disk, and name it with --home.",
  ]);
}

/** Asks for the lock with an opening that is bound to fail next, before it reads or changes the store. */
export async function isHeld(directory: string): Promise<boolean> {
  const folder = levelFolder(directory);
  if (!existsSync(join(folder, "LOCK"))) return false;
  const opening = new Level(folder, { createIfMissing: false, errorIfExists: true }).open();
  return isHeldError(directory, await opening.catch((error: unknown) => error));
}
