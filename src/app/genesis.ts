import type { ValidatorUpdate } from "#proto/tendermint/abci";
import { addressCodecs } from "../crypto/address.ts";
import type { Json, JsonObject } from "../encoding/json/value.ts";
import { inContext } from "../errors/explained-error.ts";
import type { Genesis } from "../modules/framework/genesis.ts";
import { ascending } from "../structures/order.ts";
import type { Blueprint } from "./blueprint.ts";
import type { AppContext } from "./context.ts";
import { olderGenesisHints } from "./older-genesis.ts";

function appStateOf<C extends AppContext>(blueprint: Blueprint<C>, section: (genesis: Genesis<C>) => Json): JsonObject {
  const own = blueprint.modules.flatMap(({ name, genesis }) => (genesis ? [[name, section(genesis)] as const] : []));
  return Object.fromEntries([...Object.entries(blueprint.emptySections), ...own].sort(([a], [b]) => ascending(a, b)));
}

export const defaultsOf = <C extends AppContext>(blueprint: Blueprint<C>): JsonObject =>
  appStateOf(blueprint, (genesis) => genesis.defaults());

export const exportAppState = <C extends AppContext>(blueprint: Blueprint<C>, ctx: C): JsonObject =>
  appStateOf(blueprint, (genesis) => genesis.export(ctx));

const validatorsOf = <C extends AppContext>({ modules, prefix }: Blueprint<C>) =>
  new Map(modules.map(({ name, genesis }) => [name, (json: Json) => genesis?.validate(json, addressCodecs(prefix))]));

/** A module whose section is missing gets its defaults. Sections of modules that the chain lacks are passed over. */
function forEachSection<C extends AppContext, T>(
  blueprint: Blueprint<C>,
  appState: JsonObject,
  work: (genesis: Genesis<C>, section: Json) => T,
): T[] {
  return blueprint.modules.flatMap(({ name, genesis }) => {
    try {
      return genesis ? [work(genesis, appState[name] ?? genesis.defaults())] : [];
    } catch (error) {
      throw inContext(`app_state.${name}`, error, olderGenesisHints(appState, validatorsOf(blueprint)));
    }
  });
}

export function validateAppState<C extends AppContext>(blueprint: Blueprint<C>, appState: JsonObject): void {
  forEachSection(blueprint, appState, (genesis, section) => genesis.validate(section, addressCodecs(blueprint.prefix)));
}

/** Gives the first validator set. */
export function importAppState<C extends AppContext>(
  blueprint: Blueprint<C>,
  ctx: C,
  appState: JsonObject,
): ValidatorUpdate[] {
  const validators = forEachSection(
    blueprint,
    appState,
    (genesis, section) => genesis.import(ctx, section) ?? [],
  ).flat();
  if (validators.length > 0) return validators;
  throw new Error(
    "validator set is empty after InitGenesis, please ensure at least one validator is initialized with a delegation greater than or equal to the DefaultPowerReduction (1000000)",
  );
}

/** Has only the modules that are named take in their sections, on a chain that is running. */
export function importSections<C extends AppContext>(blueprint: Blueprint<C>, ctx: C, sections: JsonObject): void {
  const modules = blueprint.modules.filter(({ name }) => name in sections);
  forEachSection({ ...blueprint, modules }, sections, (genesis, section) => genesis.import(ctx, section));
}
