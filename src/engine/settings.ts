import type { DecCoin } from "#proto/cosmos/base";
import { parseDecCoins } from "../encoding/coins.ts";
import { MAX_INT64, parseUint64 } from "../encoding/integer.ts";
import { type Duration, parseDuration } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Home } from "../home/home.ts";
import { type Environment, parseSetting, SettingsFile } from "../home/settings.ts";
import { DEFAULT_KEEP_RECENT } from "../store/state/store.ts";
import type { HaltPoint } from "./halt-point.ts";

/** How a home runs its chain. */
export interface ChainSettings {
  /** The step of the fixed clock. `undefined` is the wall clock. */
  readonly blockTime: Duration | undefined;
  /** How many heights before the latest keep their state, block and transactions. */
  readonly keepRecent: bigint;
  readonly minGasPrices: readonly DecCoin[];
  /** `undefined` is no limit. */
  readonly queryGasLimit: number | undefined;
  readonly haltPoint: HaltPoint;
  /** Whether a validator counts as down while its private key is not in the home. */
  readonly keylessIsDown: boolean;
  /** The program that is the chain's app, where icsd is not. */
  readonly binary: string | undefined;
}

export function parseBlockTime(text: string): Duration {
  const step = parseDuration(text);
  if (step <= 0n) throw new Error(`a block time must be above zero, and ${text} is not`);
  return step;
}

export function parseLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`${JSON.stringify(text)} is not a whole number`);
  return Number(text);
}

function parseCount(text: string): bigint {
  const count = parseUint64(text);
  if (count === undefined) throw new Error(`${JSON.stringify(text)} is not a number of blocks`);
  return count;
}

/** How many heights app.toml's `pruning` keeps. Under "default", icsd.toml decides. */
function readPruning(app: SettingsFile): bigint | undefined {
  const custom = app.parsed("pruning-keep-recent", parseCount);
  const kept = new Map(Object.entries({ default: undefined, nothing: MAX_INT64, everything: 2n, custom }));
  return app.parsed("pruning", (strategy) => {
    if (!kept.has(strategy)) throw new Error(`unknown pruning strategy ${strategy}`);
    return kept.get(strategy);
  });
}

/** `devnet init` turns it on. It counts only under the embedded engine. */
export const allowsImpersonation = (home: Home): boolean =>
  new SettingsFile(home.icsdToml).text("impersonation") === "true";

export function requireImpersonation(home: Home): void {
  if (allowsImpersonation(home)) return;
  throw new ExplainedError(`impersonation is off in ${home.root}`, [
    "It works only in a home made by `icsd devnet init`. Elsewhere, sign with --from.",
  ]);
}

export function readChainSettings(
  home: Home | undefined,
  env: Environment,
  app = new SettingsFile(home?.appToml),
): ChainSettings {
  const own = new SettingsFile(home?.icsdToml);
  return {
    blockTime:
      parseSetting("ICSD_BLOCK_TIME", env.ICSD_BLOCK_TIME, parseBlockTime) ?? own.parsed("block_time", parseBlockTime),
    keepRecent: readPruning(app) ?? own.parsed("keep_recent", parseCount) ?? DEFAULT_KEEP_RECENT,
    minGasPrices: app.parsed("minimum-gas-prices", parseDecCoins) ?? [],
    queryGasLimit: app.parsed("query-gas-limit", parseLimit) || undefined,
    haltPoint: {
      height: app.parsed("halt-height", parseCount) ?? 0n,
      unixSeconds: BigInt(app.parsed("halt-time", parseLimit) ?? 0),
    },
    keylessIsDown: own.text("keyless_is_down") === "true",
    binary: own.text("binary") || undefined,
  };
}
