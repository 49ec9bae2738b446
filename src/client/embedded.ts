import type { Engine } from "../engine/engine.ts";
import { homeNode, openHomeEngine } from "../engine/home-engine.ts";
import { homeInUse, reachStore } from "../engine/home-store.ts";
import { type Environment, readChainSettings } from "../engine/settings.ts";
import type { Home } from "../home/home.ts";
import type { Node } from "./node.ts";

/** A home's chain: in this process, which holds the home's turn until it closes either, or in `icsd start`. */
export type HomeChain = { readonly engine: Engine; readonly node: Node } | { readonly url: string };

export interface Opening {
  /** Whether to make a block first if something came due while nobody was there. It is, unless this is false. */
  readonly catchUp?: boolean;
}

/** Waits for the home's turn. */
export async function openHomeChain(
  home: Home,
  env: Environment,
  { catchUp = true }: Opening = {},
): Promise<HomeChain> {
  const settings = readChainSettings(home, env);
  const access = await reachStore(home);
  if ("server" in access) {
    if (access.server.rpc === undefined) throw homeInUse(home, access.server);
    return { url: access.server.rpc };
  }
  const engine = await openHomeEngine(home, access.database, settings);
  try {
    if (catchUp) await engine.catchUp();
    return { engine, node: homeNode(home, engine) };
  } catch (error) {
    await engine.close();
    throw error;
  }
}
