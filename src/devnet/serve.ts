import { openHomeEngine } from "../engine/home-engine.ts";
import { holdStore } from "../engine/home-store.ts";
import type { Home } from "../home/home.ts";
import { keepPace } from "../server/pace.ts";
import { type ChainServer, serveChain } from "../server/serve.ts";
import type { ServerSettings } from "../server/settings.ts";
import { localDevnet } from "./local.ts";

/** Runs a home as a node: its chain on its ports, its devnet for its commands, and blocks as the wall clock moves. */
export async function serveHome(
  home: Home,
  settings: ServerSettings,
  log: (message: string) => void,
): Promise<ChainServer> {
  const engine = await openHomeEngine(home, await holdStore(home), settings.chain, log);
  const server = await serveChain({ home, engine, settings, log, operations: localDevnet(home, engine) });
  if (settings.chain.blockTime !== undefined) {
    log(`At height ${engine.chain.height}. The clock is fixed: a block comes with a transaction, or on request`);
    return server;
  }
  log(`At height ${engine.chain.height}. A block comes with a transaction, and every ${settings.blockIntervalMs} ms`);
  const stop = keepPace(settings.blockIntervalMs, () => engine.advance({ blocks: 1 }), log);
  return {
    ...server,
    close() {
      stop();
      return server.close();
    },
  };
}
