import { PROVIDER_PREFIX } from "../crypto/address.ts";
import type { Home } from "./home.ts";
import { type Environment, parseSetting, SettingsFile } from "./settings.ts";

function parsePrefix(text: string): string {
  if (/^[!-@[-~]{1,64}$/.test(text)) return text;
  throw new Error(`${JSON.stringify(text)} is not an address prefix: use lower-case letters and digits, like consumer`);
}

/** The prefix that commands on a home read and write addresses with, whether its chain is its own or a remote one. */
export const addressPrefixOf = (home: Home, env: Environment): string =>
  parseSetting("ICSD_BECH32_PREFIX", env.ICSD_BECH32_PREFIX, parsePrefix) ??
  new SettingsFile(home.clientToml).parsed("bech32_prefix", parsePrefix) ??
  PROVIDER_PREFIX;
