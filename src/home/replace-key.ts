import { existsSync, realpathSync } from "node:fs";
import { attempt } from "../errors/attempt.ts";
import { isLink, makeLink, readBytes, removePath, requireWritable, writeAtomically } from "./files.ts";
import type { Home } from "./home.ts";
import { digestOf, replacedKeyFile } from "./kept-keys.ts";
import { refuseUsedKey } from "./owner.ts";
import { readValidatorKey, type ValidatorKey, writeValidatorKey } from "./validator-keys.ts";

const addressAt = (path: string) => attempt(() => readValidatorKey(path).address);

export function requireReplaceable(path: string, replacement: ValidatorKey): void {
  if (!existsSync(path) || addressAt(path) === replacement.address) return;
  requireWritable(path);
  refuseUsedKey(path);
}

/** The old file is kept in `config/`, under its address. Of a link, the link is kept, and its file is not touched. */
export function replaceValidatorKey(home: Home, path: string, key: ValidatorKey): void {
  const old = addressAt(path);
  if (old === key.address) return;
  if (existsSync(path)) {
    const kept = replacedKeyFile(home, old ?? digestOf(readBytes(path)));
    const isKept = old !== undefined && addressAt(kept) === old;
    if (!isKept && isLink(path)) makeLink(kept, realpathSync(path));
    else if (!isKept) writeAtomically(kept, readBytes(path), { secret: true });
    if (isLink(path)) removePath(path);
  }
  writeValidatorKey(path, key, { evenKeys: true });
}
