import type { Engine } from "../engine/engine.ts";
import { homeNode, openHomeEngine } from "../engine/home-engine.ts";
import { homeInUse, reachStore } from "../engine/home-store.ts";
import { type Environment, readChainSettings } from "../engine/settings.ts";
import type { Home } from "../home/home.ts";
import type { Node } from "./node.ts";

/** A home's chain: in this process, which holds the home's turn until it closes either, or in `icsd start`. */
export type HomeChain = { readonly engine: Engine; readonly node: Node } | { readonly url: string };

/** Waits for the home's turn. The chain has then caught up with whatever came due while nobody was there. */
export async function openHomeChain(home: Home, env: Environment): Promise<HomeChain> {
  const settings = readChainSettings(home, env);
  const access = await reachStore(home);
  if ("server" in access) {
    if (access.server.rpc === undefined) throw homeInUse(home, access.server);
    return { url: access.server.rpc };
  }
  const engine = await openHomeEngine(home, access.database, settings);
  try {
    await engine.catchUp();
    return { engine, node: homeNode(home, engine) };
  } catch (error) {
    await engine.close();
    throw error;
  }
}
