// Which consensus keys a home's chain signs with. A fork has its source's chain ids, so a vote that it signed with one
// of the source's keys would be evidence of double signing there.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { decodeBech32 } from "../crypto/address.ts";
import { ED25519_KEY_LENGTH, ed25519 } from "../crypto/keys.ts";
import { fromBase64, type Hex, toHex } from "../encoding/bytes.ts";
import { attempt } from "../errors/attempt.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { memoizeLast } from "../structures/memoize.ts";
import { listFiles, readText, readTextIfPresent, writeAtomically } from "./files.ts";
import { hostOf } from "./guests.ts";
import type { Home } from "./home.ts";
import { FIRST_FORK_ACCOUNT } from "./new-genesis.ts";
import { refuseUsedKey } from "./owner.ts";
import { configuredPath } from "./settings.ts";
import { readValidatorKey, type ValidatorKey } from "./validator-keys.ts";

function addressIn(text: string): Hex {
  if (text.includes("valcons1")) return decodeBech32(text).hex;
  const bytes = fromBase64(text);
  return bytes.length === ED25519_KEY_LENGTH ? ed25519.address(bytes) : toHex(bytes);
}

/** Whatever in a genesis has the form of a consensus key or address. One too many does no harm, and none is missed. */
export function consensusAddressesIn(genesis: string): Hex[] {
  const texts = new Set(genesis.match(/(?<=")([A-Za-z\d+/]{43}=|[A-Za-z\d+/]{27}=|[a-z]+valcons1\w+)(?=")/g));
  return [...new Set([...texts].flatMap((text) => attempt(() => addressIn(text)) ?? []))];
}

export function recordSourceKeys(home: Home, addresses: readonly Hex[]): void {
  writeAtomically(home.sourceKeys, JSON.stringify(addresses, null, 2));
}

/** A fork's genesis tells where there is no record, as in a home that was given the genesis alone. */
function sourceKeysOf(home: Home): ReadonlySet<Hex> {
  if (existsSync(home.sourceKeys)) return new Set(readText(home.sourceKeys).match(/[\da-f]{40}/g));
  const genesis = readTextIfPresent(home.genesis) ?? "";
  const isFork = new RegExp(`"account_number":\\s*"${FIRST_FORK_ACCOUNT}"`).test(genesis);
  return new Set(isFork ? consensusAddressesIn(genesis) : []);
}

export function refuseSourceKey(home: Home, { address }: ValidatorKey): void {
  if (!sourceKeysOf(home).has(address)) return;
  throw new ExplainedError(`the key ${address.toUpperCase()} is known to the chain that this fork was copied from`, [
    "A vote that the fork signed with it would be evidence of double signing there.",
    "To act as its validator, pass --impersonate. To try another key, assign one from `icsd devnet consensus-key NAME`.",
  ]);
}

/** Private keys by their addresses. They are read again once the folder lists others: one may be added at any time. */
export function signingKeysOf(home: Home): () => ReadonlyMap<Hex, Uint8Array> {
  const host = hostOf(home);
  const folder = host.moreValidatorKeys;
  const read = memoizeLast((listing: string) => {
    const names = listing.split("/").filter((name) => name.endsWith(".json"));
    const [barred, keys] = [sourceKeysOf(host), new Map<Hex, Uint8Array>()];
    for (const path of [configuredPath(home, "validatorKey"), ...names.map((name) => join(folder, name))]) {
      const { address, privateKey } = readValidatorKey(path);
      if (barred.has(address)) continue;
      refuseUsedKey(path);
      keys.set(address, privateKey);
    }
    return keys;
  });
  return () => read(existsSync(folder) ? listFiles(folder).join("/") : "");
}
