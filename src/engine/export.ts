import { ConsensusParams, type Validator } from "#proto/tendermint/types";
import { App } from "../app/app.ts";
import type { AppContext } from "../app/context.ts";
import { exportAppState, importAppState } from "../app/genesis.ts";
import { StoredApp } from "../app/stored-app.ts";
import { toCometJson } from "../encoding/json/comet.ts";
import type { Json, JsonObject } from "../encoding/json/value.ts";
import { SECOND, type Time } from "../encoding/time.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import type { Home } from "../home/home.ts";
import { newGenesis } from "../home/new-genesis.ts";
import type { Environment } from "../home/settings.ts";
import { Database } from "../store/database/database.ts";
import { memoryBackend } from "../store/database/memory.ts";
import { Archive } from "./archive.ts";
import type { Engine } from "./engine.ts";
import { requireHeight } from "./engine-node.ts";
import { genesisValidatorJson } from "./genesis.ts";
import { openHomeEngine } from "./home-engine.ts";
import { holdStore } from "./home-store.ts";
import { readChainSettings } from "./settings.ts";
import { applyUpdates } from "./validators.ts";

interface ExportChoice {
  /** The latest, unless given. */
  readonly height?: bigint | undefined;
  /** With none, every module. */
  readonly modules?: readonly string[];
  /** The new chain counts its heights from the start. If `kept` names any operators, the other validators are jailed. */
  readonly forZeroHeight?: { readonly kept: readonly string[] } | undefined;
}

function sectionsOf(appState: JsonObject, modules: readonly string[]): JsonObject {
  const unknown = modules.find((name) => !Object.hasOwn(appState, name));
  if (unknown !== undefined) {
    throw new ExplainedError(`module ${unknown} does not exist`, [
      `The modules are ${Object.keys(appState).join(", ")}.`,
    ]);
  }
  return Object.fromEntries(
    Object.entries(appState).filter(([name]) => modules.length === 0 || modules.includes(name)),
  );
}

/** A genesis spells out the sections that a chain's own record may lack. */
export function consensusParamsJson(params: ConsensusParams): Json {
  const { version = { app: 0n }, abci = { voteExtensionsEnableHeight: 0n }, ...limits } = params;
  return toCometJson(ConsensusParams, { ...limits, version, abci });
}

/** The first block of the new chain. */
interface Sequel {
  readonly time: Time;
  /** Where they are not known, they are those that the state starts a chain with. */
  readonly validators?: readonly Validator[];
}

function startingValidators<C extends AppContext>({ blueprint }: App<C>, ctx: C, appState: JsonObject) {
  const blank = new App(blueprint, new Database(memoryBackend())).sketch(ctx.block);
  return applyUpdates([], importAppState(blueprint, blank, appState));
}

function exportState<C extends AppContext>(
  app: App<C>,
  ctx: C,
  sequel: Sequel,
  { modules = [], forZeroHeight }: ExportChoice,
): JsonObject {
  const { chainId, height } = ctx.block;
  const kept = forZeroHeight?.kept.map(ctx.addresses.operator.parseWithPlainError);
  if (kept) for (const module of app.blueprint.modules) module.rewind?.(ctx, kept);
  const whole = exportAppState(app.blueprint, ctx);
  const validators = (kept?.length ? undefined : sequel.validators) ?? startingValidators(app, ctx, whole);
  const appState = sectionsOf(whole, modules);
  return {
    ...newGenesis({ chainId, time: sequel.time, appState, initialHeight: forZeroHeight ? 0n : height + 1n }),
    consensus: {
      validators: validators.map(genesisValidatorJson),
      params: consensusParamsJson(ctx.consensus.params()),
    },
  };
}

/** A genesis whose first block has the height and the time of the one after the export. */
function exportChain(engine: Engine, choice: ExportChoice): JsonObject {
  const { chain } = engine;
  if (!(chain.app instanceof StoredApp)) throw new Error("this chain's app is another program, which must export it");
  const app = chain.app.current;
  const height = requireHeight(chain, choice.height);
  const time = height === chain.height ? engine.nextBlockTime : chain.archive.block(height + 1n).header.time;
  // The state's own set, which the old chain would have reached two blocks on.
  return exportState(app, app.view(height), { time, validators: chain.validatorsAt(height + 2n) }, choice);
}

/** A separate CometBFT keeps the blocks and the validator sets. */
function exportApp<C extends AppContext>(app: App<C>, choice: ExportChoice): JsonObject {
  const ctx = app.view(choice.height);
  return exportState(app, ctx, { time: ctx.block.time + SECOND }, choice);
}

export async function exportHome(home: Home, env: Environment, choice: ExportChoice): Promise<JsonObject> {
  const settings = readChainSettings(home, env);
  const database = await holdStore(home);
  try {
    const app = (await StoredApp.open(database)).current;
    if (app.height > 0n && !new Archive(database).readTip()) return exportApp(app, choice);
    return exportChain(await openHomeEngine(home, database, settings), choice);
  } finally {
    await database.close();
  }
}
