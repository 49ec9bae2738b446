import { PublicKey } from "#proto/tendermint/crypto";
import { ConsensusParams, type Validator } from "#proto/tendermint/types";
import { App } from "../app/app.ts";
import type { AppContext } from "../app/context.ts";
import { exportAppState } from "../app/genesis.ts";
import { toUpperHex } from "../encoding/bytes.ts";
import { ExplainedError } from "../encoding/explained-error.ts";
import { toCometJson } from "../encoding/json/comet.ts";
import type { JsonObject } from "../encoding/json/value.ts";
import type { Home } from "../home/home.ts";
import { newGenesis } from "../home/init.ts";
import type { Engine } from "./engine.ts";
import { requireHeight } from "./engine-node.ts";
import { openHomeEngine } from "./home-engine.ts";
import { holdStore } from "./home-store.ts";
import { type Environment, readChainSettings } from "./settings.ts";

export interface ExportChoice {
  /** The latest, unless given. */
  readonly height?: bigint | undefined;
  /** With none, every module. */
  readonly modules?: readonly string[];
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

const validatorJson = ({ address, pubKey, votingPower }: Validator): JsonObject => ({
  address: toUpperHex(address),
  pub_key: toCometJson(PublicKey, pubKey),
  power: String(votingPower),
  name: "",
});

/** A genesis whose first block has the height and the time of the one after the export. */
function exportChain(engine: Engine, { height: asked, modules = [] }: ExportChoice): JsonObject {
  const { chain } = engine;
  if (!(chain.app instanceof App)) throw new Error("this chain's app is another program, which must export it");
  const app: App<AppContext> = chain.app;
  const height = requireHeight(chain, asked);
  const ctx = app.view(height);
  const time = height === chain.height ? engine.nextBlockTime : chain.archive.block(height + 1n).header.time;
  const appState = sectionsOf(exportAppState(app.blueprint, ctx), modules);
  const { version = { app: 0n }, abci = { voteExtensionsEnableHeight: 0n }, ...limits } = ctx.consensus.params();
  return {
    ...newGenesis({ chainId: chain.tip.chainId, time, appState, initialHeight: height + 1n }),
    consensus: {
      // The state's own set, which the old chain would have reached two blocks on.
      validators: chain.validatorsAt(height + 2n).map(validatorJson),
      params: toCometJson(ConsensusParams, { ...limits, version, abci }),
    },
  };
}

export async function exportHome(home: Home, env: Environment, choice: ExportChoice): Promise<JsonObject> {
  const settings = readChainSettings(home, env);
  const engine = await openHomeEngine(home, await holdStore(home), settings);
  try {
    return exportChain(engine, choice);
  } finally {
    await engine.close();
  }
}
