// A command whose job is to replace a key, or to remove a chain's home, first keeps the key where it can be used again.

import { join, relative } from "node:path";
import { digestHex } from "../crypto/hash.ts";
import { keyFilesAt, keysInFile, namesIn, readBytes, removePath, writeAtomically } from "./files.ts";
import type { Home } from "./home.ts";

const REPLACED_KEY = /^priv_validator_key\.[\da-f]{40}\.json$/;

export const replacedKeyFile = (home: Home, address: string): string =>
  join(home.config, `priv_validator_key.${address}.json`);

/** As long as an address. */
export const digestOf = (data: Uint8Array | string): string => digestHex("sha256", data).slice(0, 40);

const pathsIn = (folder: string, pattern = /./): string[] =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

/** The files of replaced consensus keys, and the folders of removed chains' keys. */
export const keptKeys = (home: Home): string[] => [...pathsIn(home.config, REPLACED_KEY), ...pathsIn(home.keptKeys)];

/**
 * The keys that `home` has no copy of go to a folder in `kept-keys/`, laid out as they were. Its name follows from
 * them, so the same keys are kept once, and work that was cut off can be done again.
 */
export function removeKeepingKeys(home: Home, folder: string): void {
  const copies = new Set([home.validatorKey, home.nodeKey].flatMap(keysInFile));
  const files = keyFilesAt(folder).filter((path) => keysInFile(path).some((key) => !copies.has(key)));
  const place = join(home.keptKeys, digestOf(files.flatMap(keysInFile).join()).slice(0, 12));
  for (const path of files) writeAtomically(join(place, relative(folder, path)), readBytes(path), { secret: true });
  removePath(folder, { evenKeys: true });
}
