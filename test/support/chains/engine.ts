// An engine in memory, in front of a toy app whose transactions are words that say what to do.
import * as abci from "#proto/tendermint/abci";
import type { Application } from "../../../src/app/application.ts";
import { sha256 } from "../../../src/crypto/hash.ts";
import { fromHex, fromUtf8, toUtf8 } from "../../../src/encoding/bytes.ts";
import { parseTime, SECOND } from "../../../src/encoding/time.ts";
import { Engine, type EngineOptions } from "../../../src/engine/engine.ts";
import { nodeOf } from "../../../src/engine/engine-node.ts";
import { parseGenesis } from "../../../src/engine/genesis.ts";
import { validatorKeyFromSeed } from "../../../src/home/validator-keys.ts";
import { createEvent } from "../../../src/modules/framework/events.ts";
import { Database } from "../../../src/store/database/database.ts";
import { memoryBackend } from "../../../src/store/database/memory.ts";

export const START = parseTime("2025-01-06T12:00:00Z");

export const keyOf = (name: string) => validatorKeyFromSeed(sha256(name));
export const addressOf = (name: string) => fromHex(keyOf(name).address);

const update = (name: string, power: string) => ({ pubKey: { ed25519: keyOf(name).publicKey }, power: BigInt(power) });
const FOUNDERS = ["a", "b", "c", "d"];

/** `power NAME N` changes a validator, `pay NAME AMOUNT` emits an event, and `bad` fails its check. */
export function toyApp(database: Database, seen: abci.RequestFinalizeBlock[] = []): Application {
  let height = BigInt(fromUtf8(database.get("toy/height") ?? toUtf8("0")));
  return {
    info: () => abci.ResponseInfo.create({ lastBlockHeight: height }),
    initChain: () => abci.ResponseInitChain.create({ validators: FOUNDERS.map((name) => update(name, "10")) }),
    checkTx: ({ tx }) => abci.ResponseCheckTx.create({ code: fromUtf8(tx) === "bad" ? 7 : 0 }),
    prepareProposal: ({ txs }) => ({ txs }),
    processProposal: () => ({ status: abci.ResponseProcessProposalProposalStatus.ACCEPT }),
    finalizeBlock(request) {
      if (request.txs.map(fromUtf8).includes("crash")) throw new Error("the app crashed");
      seen.push(request);
      height = request.height;
      const orders = request.txs.map((tx) => fromUtf8(tx).split(" "));
      return abci.ResponseFinalizeBlock.create({
        events: [createEvent("tick", { parity: height % 2n === 0n ? "even" : "odd" })],
        txResults: orders.map(([verb = "", to, amount]) =>
          abci.ExecTxResult.create({ events: [createEvent(verb, { to, amount })] }),
        ),
        validatorUpdates: orders.flatMap(([verb, name = "", power = ""]) =>
          verb === "power" ? [update(name, power)] : [],
        ),
        appHash: sha256(`state ${height}`),
      });
    },
    commit() {
      database.set("toy/height", toUtf8(String(height)));
      return { retainHeight: 0n };
    },
    query: () => abci.ResponseQuery.create({ code: 6 }),
  };
}

export async function toyChain(overrides: Partial<EngineOptions> = {}) {
  const { database = new Database(memoryBackend()) } = overrides;
  const seen: abci.RequestFinalizeBlock[] = [];
  const engine = await Engine.open({
    database,
    openApp: () => toyApp(database, seen),
    genesis: () => parseGenesis({ chain_id: "toy-1", genesis_time: "2025-01-06T12:00:00Z" }),
    keepRecent: 1000n,
    clock: { step: 5n * SECOND },
    signingKeys: () => new Map([...FOUNDERS, "e"].map(keyOf).map((key) => [key.address, key.privateKey])),
    ...overrides,
  });
  const identity = { id: "00", moniker: "toy", consensusKey: { ed25519: keyOf("a").publicKey } };
  const send = (order: string) => engine.broadcast(toUtf8(order));
  return { engine, database, seen, send, node: nodeOf(engine, () => identity) };
}
