// A file that tells any command, before it opens a chain, whether its devnet's light clients need looking at.
import { join } from "node:path";
import type { Time } from "../encoding/time.ts";
import { readTextIfPresent, removePath, writeAtomically } from "../home/files.ts";
import { guestSlots } from "../home/guests.ts";
import type { Home } from "../home/home.ts";
import type { Environment } from "../home/settings.ts";
import { wallTime } from "./clock.ts";
import { readChainSettings } from "./settings.ts";

/** The time of a look that is to be taken at once. A note that is lost costs no more than that. */
export const AT_ONCE: Time = 0n;

const noteOf = (provider: Home): string => join(provider.data, "upkeep");

/** When the next look is due, by the machine's clock. */
export function readUpkeepNote(provider: Home): Time {
  const text = readTextIfPresent(noteOf(provider)) ?? "";
  return /^\d+$/.test(text) ? BigInt(text) : AT_ONCE;
}

export function writeUpkeepNote(provider: Home, due: Time): void {
  if (due === AT_ONCE) removePath(noteOf(provider));
  else writeAtomically(noteOf(provider), String(due));
}

/** If so, a block at the present time might leave a light client expired. */
export const isUpkeepDue = (provider: Home, env: Environment): boolean =>
  guestSlots(provider).length > 0 &&
  readUpkeepNote(provider) <= wallTime() &&
  readChainSettings(provider, env).blockTime === undefined;
