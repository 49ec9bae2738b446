import type { Validator } from "#proto/tendermint/types";
import { StoredApp } from "../app/stored-app.ts";
import { ExplainedError, explained, messageOf } from "../errors/explained-error.ts";
import { markNewChain } from "../home/daemon.ts";
import type { Home } from "../home/home.ts";
import { refuseCometBftChain, refuseDaemonHome } from "../home/owner.ts";
import { monikerOf } from "../home/settings.ts";
import { signingKeysOf } from "../home/signing-keys.ts";
import { homeKey } from "../home/validator-keys.ts";
import type { Node } from "../node/node.ts";
import { Database } from "../store/database/database.ts";
import { memoryBackend } from "../store/database/memory.ts";
import type { SeparateApp } from "./binary-app.ts";
import { Chain, type Log } from "./chain.ts";
import { clockOf } from "./clock.ts";
import { Engine } from "./engine.ts";
import { nodeOf } from "./engine-node.ts";
import { type Genesis, readGenesis } from "./genesis.ts";
import { allowsImpersonation, type ChainSettings } from "./settings.ts";

/** Runs a home's chain on its store. The database is the engine's from here on, and is closed if the chain fails. */
export async function openHomeEngine(
  home: Home,
  database: Database,
  { blockTime, keepRecent, minGasPrices, queryGasLimit, haltPoint, keylessIsDown, binary }: ChainSettings,
  log?: Log,
): Promise<Engine> {
  const appSettings = { minGasPrices, keepRecent, queryGasLimit };
  const signingKeys = signingKeysOf(home);
  let separateApp: SeparateApp | undefined;
  let isStarting = false;
  try {
    refuseDaemonHome(home);
    refuseCometBftChain(home);
    if (binary !== undefined) separateApp = await (await import("./binary-app.ts")).startBinary(binary, home);
    return await Engine.open({
      separateApp,
      database,
      keepRecent,
      log,
      haltPoint,
      clock: clockOf(blockTime),
      openApp: (log) =>
        separateApp?.app ?? StoredApp.open(database, { ...appSettings, log, impersonation: allowsImpersonation(home) }),
      signingKeys,
      requiredKeys: keylessIsDown ? signingKeys : undefined,
      genesis() {
        isStarting = true;
        markNewChain(home);
        return readGenesis(home.genesis);
      },
    });
  } catch (error) {
    await separateApp?.close();
    await database.close();
    if (!isStarting || error instanceof ExplainedError) throw error;
    const hints = [`The chain cannot start from ${home.genesis}`];
    if (/validator set/.test(messageOf(error))) {
      hints.push(
        "A genesis needs a validator: `icsd genesis gentx` adds one. `icsd devnet init` makes a whole network.",
      );
    }
    throw explained(error, hints);
  }
}

export const homeNode = (home: Home, engine: Engine): Node =>
  nodeOf(engine, () => ({
    id: homeKey(home, "nodeKey").address,
    moniker: monikerOf(home),
    consensusKey: { ed25519: homeKey(home, "validatorKey").publicKey },
  }));

/** Makes a chain's first block in memory, to learn whether it can start before anything is given up for it. Gives its validators. */
export async function rehearseGenesis(genesis: Genesis): Promise<readonly Validator[]> {
  const database = new Database(memoryBackend());
  const openApp = () => StoredApp.open(database);
  const chain = await Chain.open({ database, openApp, genesis: () => genesis, keepRecent: 0n });
  return chain.validatorsAt(chain.height);
}
