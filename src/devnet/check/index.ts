import { StoredApp } from "../../app/stored-app.ts";
import { toUpperHex } from "../../encoding/bytes.ts";
import type { Chain } from "../../engine/chain.ts";
import type { Engine } from "../../engine/engine.ts";
import { messageOf } from "../../errors/explained-error.ts";
import type { Invariant } from "../../modules/framework/module.ts";
import type { ChainCheck, RuleCheck } from "../devnet.ts";
import { guestName, type Network } from "../network.ts";
import type { Guest } from "../storage/storage.ts";
import { readStoredState, storeRules } from "./store.ts";

/** Damage can make a rule throw. That is its finding, and the other rules still run. */
function apply<C>(area: string, rules: Readonly<Record<string, Invariant<C>>>, subject: () => C): RuleCheck[] {
  return Object.entries(rules).map(([rule, findFaults]) => {
    const faults: string[] = [];
    try {
      for (const fault of findFaults(subject())) faults.push(fault);
    } catch (error) {
      faults.push(messageOf(error));
    }
    return { area, rule, faults };
  });
}

/** Every module's invariants, on the latest state. An app that is not icsd's has none. */
function checkModules({ app }: Chain): RuleCheck[] {
  if (!(app instanceof StoredApp)) return [];
  const { current } = app;
  return current.blueprint.modules.flatMap(({ name, invariants = {} }) =>
    apply(name, invariants, () => current.view()),
  );
}

async function checkBlocks(chain: Chain): Promise<RuleCheck[]> {
  const { lastBlockAppHash } = await chain.app.info();
  const rules = {
    *"every kept block is there"({ archive, tip }: Chain) {
      for (let height = tip.earliestHeight; height < tip.nextHeight; height++) {
        if (!archive.findBlock(height)) yield `block ${height} is missing`;
      }
    },
    *"the app is where the last block left it"({ tip }: Chain) {
      const [found, recorded] = [toUpperHex(lastBlockAppHash), toUpperHex(tip.appHash)];
      if (found !== recorded) yield `the app has the hash ${found}, and block ${chain.height} recorded ${recorded}`;
    },
  };
  return apply("blocks", rules, () => chain);
}

/** It holds the engine's turn, so that no block falls between two of its readings. */
async function checkChain(name: string, engine: Engine): Promise<ChainCheck> {
  const { database, separateApp } = engine.options;
  const rules: RuleCheck[] = [];
  let height = "";
  await engine.amend(async (chain) => {
    height = String(chain.height);
    await database.verify();
    rules.push(...(await checkBlocks(chain)));
    if (separateApp) return;
    const stored = await readStoredState(chain, database);
    rules.push(...apply("store", storeRules, () => stored), ...checkModules(chain));
  });
  return { name, height, rules };
}

const OPENING = { area: "store", rule: "the chain opens" };

async function checkGuest(network: Network, guest: Guest): Promise<ChainCheck> {
  const name = guestName(guest);
  return network.open(guest).then(
    ({ chain }) => checkChain(name, chain.engine),
    (error) => ({ name, height: null, rules: [{ ...OPENING, faults: [messageOf(error)] }] }),
  );
}

/** Checks the provider, and then each chain beside it. It makes no block. */
export async function checkNetwork(network: Network): Promise<ChainCheck[]> {
  const { engine } = network.provider;
  const checks = [await checkChain(`Provider (${engine.chain.tip.chainId})`, engine)];
  for (const guest of network.guests) checks.push(await checkGuest(network, guest));
  return checks;
}
