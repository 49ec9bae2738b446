// Stands in for CometBFT in front of an ABCI app, with a clock that the caller sets.
import { createHash } from "node:crypto";
import { startApp } from "./abci.ts";
import { terminalAt } from "./recordings.ts";
import { decode, encode, parseTime, timestamp } from "./wire.ts";

const sha256 = (...parts) => createHash("sha256").update(Buffer.concat(parts)).digest();
const addressOf = (pubKey) => sha256(Buffer.from(pubKey, "base64")).subarray(0, 20);

function merkleRoot(leaves) {
  if (leaves.length < 2) return leaves.length ? sha256(Buffer.of(0), leaves[0]) : sha256();
  const split = 2 ** Math.ceil(Math.log2(leaves.length) - 1);
  return sha256(Buffer.of(1), merkleRoot(leaves.slice(0, split)), merkleRoot(leaves.slice(split)));
}

const hashes = new WeakMap();
function validatorSetHash(set) {
  if (!hashes.has(set))
    hashes.set(set, merkleRoot(set.map((v) => encode({ 1: { 1: Buffer.from(v.pub_key, "base64") }, 2: v.power }))));
  return hashes.get(set);
}

function applyUpdates(set, updates) {
  if (!updates.length) return set;
  const byKey = new Map([...set, ...updates].map((v) => [v.pub_key, { ...v, address: addressOf(v.pub_key) }]));
  return [...byKey.values()]
    .filter((v) => v.power > 0)
    .sort((a, b) => b.power - a.power || a.address.compare(b.address));
}

export class Engine {
  height = 0;
  appHashes = [];
  times = [];

  static async start(genesis, env) {
    const engine = new Engine();
    engine.genesis = genesis;
    engine.time = parseTime(genesis.genesis_time);
    engine.app = await startApp((await terminalAt(genesis, env)).home, env);
    return engine;
  }

  async initChain() {
    const first = applyUpdates([], await this.app.initChain(this.genesis, this.time));
    this.sets = [[], first, first]; // by height: updates from block H sign from H + 2
  }

  /** `absent` lists the hex addresses that did not sign the previous block. */
  async block({ time, txs = [], absent = [], double_signs = [] }) {
    const height = ++this.height;
    this.times[height] = this.time = time;
    const flag = (v) => (absent.length && absent.includes(v.address.toString("hex")) ? 1 : 2);
    const result = await this.app.finalizeBlock({
      1: txs,
      2: { 2: this.sets[height - 1].map((v) => ({ 1: { 1: v.address, 3: v.power }, 3: flag(v) })) },
      3: double_signs.map((d) => ({
        1: 1,
        2: { 1: Buffer.from(d.address, "hex"), 3: d.power },
        3: d.height,
        4: timestamp(this.times[d.height]),
        5: this.sets[d.height].reduce((sum, v) => sum + v.power, 0),
      })),
      4: sha256(Buffer.from(String(height))),
      5: height,
      6: timestamp(time),
      7: validatorSetHash(this.sets[height + 1]),
      8: this.sets[height][0].address,
    });
    await this.app.commit();
    this.sets[height + 2] = applyUpdates(this.sets[height + 1], result.validator_updates);
    this.appHashes[height] = result.app_hash;
    return result;
  }

  /** Hex of the bytes, with this chain's own app hashes zeroed: they are each implementation's own. */
  neutral(bytes) {
    return this.appHashes.reduce(
      (hex, hash) => hex.replaceAll(hash.toString("hex"), "0".repeat(64)),
      bytes.toString("hex"),
    );
  }

  /** The provider module's whole store, hex key to hex value. */
  async providerStore() {
    const prefixes = [...Array(60).keys(), 0xff];
    const replies = await Promise.all(
      prefixes.map((prefix) => this.app.query("/store/provider/subspace", Buffer.of(prefix))),
    );
    const store = new Map();
    for (const reply of replies) {
      if (reply.code) throw new Error(`/store/provider/subspace: ${reply.log}`);
      for (const pair of decode(reply.value).many(1)) {
        const [key, value] = [pair.bytes(1), pair.bytes(2)];
        store.set(key.toString("hex"), key[0] === 14 ? this.neutral(value) : value.toString("hex"));
      }
    }
    return store;
  }
}
