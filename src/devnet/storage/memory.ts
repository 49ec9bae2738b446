import { StoredApp } from "../../app/stored-app.ts";
import { memoryBackend as memoryKeys } from "../../client/keyring/backends.ts";
import { Keyring } from "../../client/keyring/keyring.ts";
import type { Hex } from "../../encoding/bytes.ts";
import type { JsonObject } from "../../encoding/json/value.ts";
import { clockOf } from "../../engine/clock.ts";
import { Engine } from "../../engine/engine.ts";
import { nodeOf } from "../../engine/engine-node.ts";
import { parseGenesis } from "../../engine/genesis.ts";
import type { Backend } from "../../store/database/backend.ts";
import { Database } from "../../store/database/database.ts";
import { memoryBackend } from "../../store/database/memory.ts";
import { DEFAULT_KEEP_RECENT } from "../../store/state/store.ts";
import type { Founding } from "../init.ts";
import { memberCalled } from "../keys/members.ts";
import { Network } from "../network.ts";
import type { DevnetStorage, LocalChain } from "./storage.ts";

interface Stored {
  readonly genesis: JsonObject;
  readonly backend: Backend;
}

/** A network that touches no file, and is gone with its process. */
export async function memoryNetwork({ genesis, validators, others, blockTime }: Founding): Promise<Network> {
  const keyring = new Keyring(memoryKeys());
  for (const { name, privateKey } of [...validators, ...others]) await keyring.addPrivateKey(name, privateKey);
  const keys = new Map<Hex, Uint8Array>(validators.map(({ consensusKey: key }) => [key.address, key.privateKey]));
  const { address: id, publicKey } = (validators[0] ?? memberCalled("node")).consensusKey;
  const stored = new Map<number, Stored>();

  async function open({ genesis, backend }: Stored, isGuest: boolean): Promise<LocalChain> {
    const [database, keepRecent, impersonation] = [new Database(backend), DEFAULT_KEEP_RECENT, !isGuest];
    const engine = await Engine.open({
      database,
      keepRecent,
      clock: clockOf(blockTime),
      openApp: (log) => StoredApp.open(database, { keepRecent, log, impersonation }),
      genesis: () => parseGenesis(genesis),
      signingKeys: () => keys,
      requiredKeys: isGuest ? () => keys : undefined,
    });
    const node = nodeOf(engine, () => ({ id, moniker: "devnet", consensusKey: { ed25519: publicKey } }));
    return { engine, node, minGasPrices: [], allowsImpersonation: impersonation };
  }

  const storage: DevnetStorage = {
    keyring,
    intent: undefined,
    addConsensusKey: ({ address, privateKey }) => keys.set(address, privateKey),
    slots: () => [...stored.keys()],
    create({ slot, binary }, genesis) {
      if (binary !== undefined) throw new Error(`${binary} needs a home for its state, and this devnet is in memory`);
      stored.set(slot, { genesis, backend: memoryBackend() });
    },
    async open({ slot }) {
      const found = stored.get(slot);
      if (!found) throw new Error(`there is no chain in slot ${slot}`);
      return open(found, true);
    },
    arrange(_, kept) {
      for (const slot of stored.keys()) if (!kept.has(slot)) stored.delete(slot);
    },
  };
  return new Network(await open({ genesis, backend: memoryBackend() }, false), storage);
}
