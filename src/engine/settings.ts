import type { DecCoin } from "#proto/cosmos/base";
import { parseDecCoins } from "../encoding/coins.ts";
import { ExplainedError, messageOf } from "../encoding/explained-error.ts";
import { parseUint64 } from "../encoding/integer.ts";
import { type Duration, parseDuration } from "../encoding/time.ts";
import type { Home } from "../home/home.ts";
import { readSettings, settingText } from "../home/settings.ts";
import { DEFAULT_KEEP_RECENT } from "../store/state/store.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** How a home runs its chain. */
export interface ChainSettings {
  /** The step of the fixed clock. `undefined` is the wall clock. */
  readonly blockTime: Duration | undefined;
  /** How many heights before the latest keep their state, block and transactions. */
  readonly keepRecent: bigint;
  readonly minGasPrices: readonly DecCoin[];
}

export function parseBlockTime(text: string): Duration {
  const step = parseDuration(text);
  if (step <= 0n) throw new Error(`a block time must be above zero, and ${text} is not`);
  return step;
}

function parseCount(text: string): bigint {
  const count = parseUint64(text);
  if (count === undefined) throw new Error(`${JSON.stringify(text)} is not a number of blocks`);
  return count;
}

/** An empty setting counts as absent. */
function parseSetting<T>(source: string, text: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return text ? parse(text) : undefined;
  } catch (error) {
    throw new ExplainedError(messageOf(error), [`Correct ${source}.`]);
  }
}

/** `devnet init` turns it on. It counts only under the embedded engine. */
export const allowsImpersonation = (home: Home): boolean =>
  settingText(readSettings(home.icsdToml), "impersonation") === "true";

export function requireImpersonation(home: Home): void {
  if (allowsImpersonation(home)) return;
  throw new ExplainedError(`impersonation is off in ${home.root}`, [
    "It works only in a home made by `icsd devnet init`. Elsewhere, sign with --from.",
  ]);
}

export function readChainSettings(home: Home, env: Environment): ChainSettings {
  const [own, app] = [readSettings(home.icsdToml), readSettings(home.appToml)];
  const prices = settingText(app, "minimum-gas-prices");
  return {
    blockTime:
      parseSetting("ICSD_BLOCK_TIME", env.ICSD_BLOCK_TIME, parseBlockTime) ??
      parseSetting(`block_time in ${home.icsdToml}`, settingText(own, "block_time"), parseBlockTime),
    keepRecent:
      parseSetting(`keep_recent in ${home.icsdToml}`, settingText(own, "keep_recent"), parseCount) ??
      DEFAULT_KEEP_RECENT,
    minGasPrices: parseSetting(`minimum-gas-prices in ${home.appToml}`, prices, parseDecCoins) ?? [],
  };
}
