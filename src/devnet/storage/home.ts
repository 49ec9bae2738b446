import { existsSync } from "node:fs";
import { join } from "node:path";
import type { JsonObject } from "../../encoding/json/value.ts";
import { formatDuration } from "../../encoding/time.ts";
import type { Log } from "../../engine/chain.ts";
import type { Engine } from "../../engine/engine.ts";
import { homeNode, openHomeEngine } from "../../engine/home-engine.ts";
import { holdStore } from "../../engine/home-store.ts";
import { allowsImpersonation, type ChainSettings, readChainSettings } from "../../engine/settings.ts";
import { inContext } from "../../errors/explained-error.ts";
import { clientToml } from "../../home/default-settings.ts";
import { withSetting, writeSetting } from "../../home/edit-settings.ts";
import { readTextIfPresent, removePath, writeAtomically } from "../../home/files.ts";
import { guestHome, guestSlots, nameGuests, shareKeys } from "../../home/guests.ts";
import type { Home } from "../../home/home.ts";
import { initHome } from "../../home/init.ts";
import { refuseSourceKey } from "../../home/signing-keys.ts";
import { homeKey, writeValidatorKey } from "../../home/validator-keys.ts";
import { devnetKeyring } from "../keys/members.ts";
import { keyFileName } from "../keys/public-keys.ts";
import { Network } from "../network.ts";
import type { DevnetStorage, Guest, Intent, LocalChain } from "./storage.ts";

const chainAt = (home: Home, engine: Engine, { minGasPrices }: ChainSettings): LocalChain => ({
  home,
  engine,
  node: homeNode(home, engine),
  minGasPrices,
  allowsImpersonation: allowsImpersonation(home),
});

function makeGuestHome(provider: Home, { blockTime, keepRecent }: ChainSettings, guest: Guest, genesis: JsonObject) {
  const home = guestHome(provider, guest.slot);
  const client = Object.entries({ "keyring-backend": "test", bech32_prefix: guest.prefix }).reduce(
    (text, [key, value]) => withSetting(text, home.clientToml, key, JSON.stringify(value)),
    clientToml(guest.chainId),
  );
  writeAtomically(home.clientToml, client);
  // With no key of its own, it leaves none to keep when it is removed.
  const [validatorKey, nodeKey] = [homeKey(provider, "validatorKey"), homeKey(provider, "nodeKey")];
  initHome(home, { moniker: guest.chainId, genesis, validatorKey, nodeKey });
  shareKeys(provider, home);
  writeSetting(home.icsdToml, "block_time", JSON.stringify(blockTime ? formatDuration(blockTime) : ""));
  writeSetting(home.icsdToml, "keep_recent", String(keepRecent));
  writeSetting(home.icsdToml, "keyless_is_down", "true");
  writeSetting(home.icsdToml, "binary", JSON.stringify(guest.binary ?? ""));
}

function readIntent({ intent: path }: Home): Intent | undefined {
  const text = readTextIfPresent(path);
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch (error) {
    throw inContext(`cannot read ${path}`, error, [
      "It tells of a step left half done. Delete it to give that step up.",
    ]);
  }
}

function homeStorage(provider: Home, settings: ChainSettings): DevnetStorage {
  return {
    keyring: devnetKeyring(provider),
    addConsensusKey(key, name) {
      refuseSourceKey(provider, key);
      writeValidatorKey(join(provider.moreValidatorKeys, keyFileName(key, name)), key);
    },
    slots: () => guestSlots(provider),
    create: (guest, genesis) => makeGuestHome(provider, settings, guest, genesis),
    async open({ slot }) {
      const home = guestHome(provider, slot);
      if (existsSync(home.root)) shareKeys(provider, home);
      const own = { ...readChainSettings(home, {}), blockTime: settings.blockTime };
      return chainAt(home, await openHomeEngine(home, await holdStore(home), own), own);
    },
    arrange: (guests, kept) => nameGuests(provider, guests, kept),
    get intent() {
      return readIntent(provider);
    },
    set intent(intent) {
      if (intent) writeAtomically(provider.intent, JSON.stringify(intent));
      else removePath(provider.intent);
    },
  };
}

/** The network around a home's open engine. Its other chains are opened when they are first needed. */
export function homeNetwork(home: Home, engine: Engine, settings: ChainSettings): Network {
  return new Network(chainAt(home, engine, settings), homeStorage(home, settings));
}

/** Waits for the home's turn, and keeps it until the network is closed. */
export async function openHomeNetwork(home: Home, settings = readChainSettings(home, {}), log?: Log): Promise<Network> {
  return homeNetwork(home, await openHomeEngine(home, await holdStore(home), settings, log), settings);
}
