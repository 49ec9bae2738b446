// What is on disk, against what the chain has recorded of it. Nothing here reads through a cache.
import { equalBytes, toUpperHex } from "../../encoding/bytes.ts";
import type { Chain } from "../../engine/chain.ts";
import { keysUnder } from "../../store/database/backend.ts";
import type { Database } from "../../store/database/database.ts";
import { STATE_PREFIX } from "../../store/state/cache.ts";
import { appHashOf, type Change, type Digests, digesterOf } from "../../store/state/digest.ts";
import { History } from "../../store/state/history.ts";
import { stretchesOf } from "../../store/state/key-index.ts";
import { storeOf } from "../../store/state/key-range.ts";
import { Cell, RecordChanges, type Records } from "../../store/state/records.ts";
import { type Version, versionOf } from "../../store/state/version.ts";
import { TREE_PREFIX } from "../../store/tree/node.ts";

interface StoredState {
  readonly chain: Chain;
  readonly database: Database;
  readonly records: ReadonlyMap<string, Cell>;
  /** The keys of the modules' values, in order. The other records are the store's own. */
  readonly keys: readonly string[];
  /** What the values alone give. */
  readonly digests: Digests;
  readonly tree: RecordChanges;
}

const EVERY_KEY = { ...keysUnder(""), descending: false };
const NO_RECORDS: Records = new Map();

export async function readStoredState(chain: Chain, database: Database): Promise<StoredState> {
  const records = new Map<string, Cell>();
  for await (const [key, bytes] of database.scan(keysUnder(STATE_PREFIX))) {
    records.set(key.slice(STATE_PREFIX.length), new Cell(bytes));
  }
  const keys = [...records.keys()].filter((key) => !key.startsWith("#"));
  const byStore = new Map<string, Change[]>();
  for (const key of keys) {
    const changes = byStore.get(storeOf(key)) ?? [];
    changes.push({ key, before: undefined, after: records.get(key) });
    byStore.set(storeOf(key), changes);
  }
  const tree = new RecordChanges(NO_RECORDS);
  const digests = [...byStore].map(([store, changes]) => [store, digesterOf(store)(undefined, changes, tree)]);
  return { chain, database, records, keys, tree, digests: Object.fromEntries(digests) };
}

function requireVersion(records: Records): Version {
  const version = versionOf(records);
  if (!version) throw new Error("the state has no record of its height");
  return version;
}

function* valuesGiveAppHash({ chain, records, digests }: StoredState) {
  const recorded = requireVersion(records).digests;
  for (const store of new Set([...Object.keys(recorded), ...Object.keys(digests)])) {
    if (recorded[store] !== digests[store]) yield `the values of ${store} do not give its recorded digest`;
  }
  const [given, promised] = [toUpperHex(appHashOf(digests)), toUpperHex(chain.tip.appHash)];
  if (given !== promised) yield `the values give ${given}, and block ${chain.height} recorded ${promised}`;
}

function* indexListsValues({ records, keys }: StoredState) {
  const listed = Array.from(stretchesOf(records, EVERY_KEY), ({ keys }) => keys).flat();
  const indexed = new Set(listed);
  for (const key of keys) if (!indexed.has(key)) yield `${key} has a value, and is not in the index`;
  for (const [at, key] of listed.entries()) {
    if (!records.has(key)) yield `${key} is in the index, and has no value`;
    if (key <= (listed[at - 1] ?? "")) yield `${key} is out of order in the index`;
  }
}

function* treeFollowsValues({ records, tree }: StoredState) {
  for (const key of new Set([...records.keys(), ...tree.cells.keys()])) {
    if (!key.startsWith(TREE_PREFIX)) continue;
    const [stored, due] = [records.get(key), tree.get(key)];
    const node = `node ${key.slice(TREE_PREFIX.length)}`;
    if (stored && !due) yield `${node} stands for no values`;
    else if (due && !stored) yield `${node} is missing`;
    else if (stored && due && !equalBytes(stored.bytes, due.bytes)) yield `${node} is not what its values give`;
  }
}

function* historyIsThere({ database, records }: StoredState) {
  const { earliestHeight, height } = requireVersion(records);
  const reached = requireVersion(new History(database, records).at(earliestHeight, height)).height;
  if (reached !== earliestHeight) yield `undoing the blocks since height ${earliestHeight} leads to height ${reached}`;
}

export const storeRules = {
  "the values give the recorded app hash": valuesGiveAppHash,
  "the key index lists exactly the values": indexListsValues,
  "the provable tree follows from its values": treeFollowsValues,
  "every kept height can be read": historyIsThere,
};
