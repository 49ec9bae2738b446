import { providerBlueprint } from "../app/blueprints.ts";
import type { Engine } from "../engine/engine.ts";
import { hasStore, homeInUse, tryStore } from "../engine/home-store.ts";
import { readChainSettings } from "../engine/settings.ts";
import { isUpkeepDue } from "../engine/upkeep-note.ts";
import { hostOf } from "../home/guests.ts";
import type { Home } from "../home/home.ts";
import type { Environment } from "../home/settings.ts";
import type { Node } from "../node/node.ts";
import type { Database } from "../store/database/database.ts";
import { waitForTurn } from "../store/database/turns.ts";
import type { ServedHome } from "./served-home.ts";

/** A home's chain: in this process, which holds the home's turn until it closes either, or in `icsd start`. */
type HomeChain = { readonly engine: Engine; readonly node: Node } | { readonly served: ServedHome };

export interface Opening {
  /** Whether to make a block first if something came due while nobody was there. It is, unless this is false. */
  readonly catchUp?: boolean;
  /** Whether to fail, where the chain would have to be started or waited for. */
  readonly isOptional?: boolean;
}

/** `undefined` unless the store is free or its server answers. Whoever has it will let go of it, or announce itself. */
async function tryAccess(home: Home): Promise<{ database: Database } | { served: ServedHome } | undefined> {
  const access = await tryStore(home);
  if (!access || "database" in access) return access;
  const { commandPort, rpc } = access.server;
  if (rpc !== undefined) return { served: (await import("./served-home.ts")).servedByCometBft(home, rpc) };
  if (commandPort === undefined) throw homeInUse(home, access.server);
  const served = await (await import("./served-home.ts")).reachServer(home, commandPort);
  return served && { served };
}

/** LevelDB opens on a thread of its own. Once it has set out, this one has time to load the engine and the likely app. */
async function loadEngine() {
  await new Promise(process.nextTick);
  await providerBlueprint();
  return import("../engine/home-engine.ts");
}

/** Waits for the home's turn. */
export async function openHomeChain(
  home: Home,
  env: Environment,
  { catchUp = true, isOptional = false }: Opening = {},
): Promise<HomeChain> {
  const settings = readChainSettings(home, env);
  if (!isOptional && !hasStore(home))
    await (await import("../engine/choice.ts")).refuseToPlayAlone(home, env, settings);
  const [access, { homeNode, openHomeEngine }] = await Promise.all([
    isOptional ? hasStore(home) && tryAccess(home) : waitForTurn(() => tryAccess(home)),
    loadEngine(),
  ]);
  if (!access) throw new Error("the home's chain has not started, or another command has it");
  if ("served" in access) return access;
  const engine = await openHomeEngine(home, access.database, settings);
  try {
    if (catchUp && !isUpkeepDue(hostOf(home), env)) await engine.catchUp();
    return { engine, node: homeNode(home, engine) };
  } catch (error) {
    await engine.close();
    throw error;
  }
}
