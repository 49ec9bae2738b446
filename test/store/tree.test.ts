import assert from "node:assert/strict";
import { test } from "node:test";
import ics23 from "@confio/ics23";
import fc from "fast-check";
import { CommitmentProof } from "#proto/cosmos/ics23";
import { fromHex, toHex, toUtf8 } from "../../src/encoding/bytes.ts";
import { verifyMerkleProof } from "../../src/modules/ibc/proof/merkle-proof.ts";
import { SDK_PROOF_SPECS } from "../../src/modules/ibc/proof/specs.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { Draft } from "../../src/store/state/draft.ts";
import { proveKey } from "../../src/store/state/proof.ts";
import { Cell, RecordChanges } from "../../src/store/state/records.ts";
import { StateStore } from "../../src/store/state/store.ts";
import { readRoot } from "../../src/store/tree/node.ts";
import { updateTree } from "../../src/store/tree/update.ts";

const RUNS = { seed: 23, numRuns: 60 };
const IBC = toUtf8("ibc");

const keys = fc.array(fc.constantFrom("00", "01", "7f", "ff"), { minLength: 1, maxLength: 3 }).map((b) => b.join(""));
const values = fc.option(fc.uint8Array({ minLength: 1, maxLength: 4 }), { nil: undefined, freq: 3 });
const blocks = fc.array(fc.uniqueArray(fc.tuple(keys, values), { selector: ([key]) => key, maxLength: 20 }), {
  minLength: 1,
  maxLength: 5,
});

const noRecords = () => new RecordChanges({ get: () => undefined });
const liveRecords = ({ cells }) =>
  Object.fromEntries([...cells].flatMap(([key, cell]) => (cell ? [[key, toHex(cell.bytes)]] : [])));

/** Commits each list of writes as a block, beside other stores, and gives each block's app hash and contents. */
function chainOf(history) {
  const store = new StateStore(new Database(memoryBackend()));
  const contents = new Map();
  const heights = history.map((writes, index) => {
    const [draft, height] = [new Draft(store.latest), BigInt(index + 1)];
    for (const name of ["acc", "bank", "mint", "staking"].slice(index)) draft.put(`${name}/01`, new Cell(IBC));
    for (const [key, value] of [...writes, ["80", IBC]]) {
      draft.put(`ibc/${key}`, value && new Cell(value));
      contents.set(key, value);
    }
    const block = store.prepare(draft, { chainId: "test", height, time: 0n });
    store.commit(block);
    return { height, appHash: block.appHash, contents: new Map(contents) };
  });
  return { store, heights };
}

const proofsOf = (records, key) => proveKey(records, "ibc", fromHex(key)).ops.map(({ data }) => data);

const verify = (proofs, appHash, key, value) =>
  verifyMerkleProof(proofs, SDK_PROOF_SPECS, appHash, { store: IBC, key: fromHex(key), value });

test("the root and the nodes follow from the contents, whatever the history", () => {
  fc.assert(
    fc.property(blocks, (history) => {
      const [stepwise, atOnce] = [noRecords(), noRecords()];
      const roots = history.map((writes) => updateTree(stepwise, writes));
      assert.equal(roots.at(-1), updateTree(atOnce, [...new Map(history.flat())]));
      assert.deepEqual(liveRecords(stepwise), liveRecords(atOnce));
    }),
    RUNS,
  );
});

test("a write to a large tree touches only the nodes above it", () => {
  const base = noRecords();
  const entries = Array.from({ length: 5000 }, (_, n) => [toHex(toUtf8(`sequences/${n}`)), IBC]);
  updateTree(base, entries);
  const { height } = readRoot(base);
  assert.ok(height < 40, `the tree is ${height} deep`);
  for (const write of [
    [entries[77][0], toUtf8("new")],
    [entries[1234][0], undefined],
    [`${entries[9][0]}00`, IBC],
  ]) {
    const block = new RecordChanges(base);
    updateTree(block, [write]);
    assert.ok(block.cells.size <= height + 2, `${block.cells.size} records were written`);
  }
});

test("any key's value or absence is proven at any height, to this verifier and to another", () => {
  fc.assert(
    fc.property(blocks, fc.array(keys, { minLength: 4, maxLength: 8 }), (history, asked) => {
      const { store, heights } = chainOf(history);
      for (const { height, appHash, contents } of heights) {
        for (const key of asked) {
          const [encoded, value] = [proofsOf(store.at(height), key), contents.get(key)];
          const proofs = encoded.map((data) => CommitmentProof.decode(data));
          verify(proofs, appHash, key, value);
          assert.throws(() => verify(proofs, appHash, key, value ? undefined : IBC), /invalid proof$/);

          const [inStore, inApp] = encoded.map((data) => ics23.ics23.CommitmentProof.decode(data));
          const root = inApp.exist.value;
          assert.ok(ics23.verifyMembership(inApp, ics23.tendermintSpec, appHash, IBC, root));
          const check = value ? ics23.verifyMembership : ics23.verifyNonMembership;
          assert.ok(check(inStore, ics23.iavlSpec, root, fromHex(key), value));
        }
      }
    }),
    RUNS,
  );
});

test("no choice of true neighbours hides a key that is there", () => {
  const held = ["01", "02", "03", "04", "05", "06", "07", "08", "80"];
  const { store, heights } = chainOf([held.slice(0, -1).map((key) => [key, IBC])]);
  const decoded = (key) => proofsOf(store.latest, key).map((data) => CommitmentProof.decode(data));
  const sides = [undefined, ...held.map((key) => decoded(key)[0].exist)];
  for (const key of held) {
    for (const [left, right] of sides.flatMap((first) => sides.map((second) => [first, second]))) {
      const proofs = [{ nonexist: { key: fromHex(key), left, right } }, decoded(key)[1]];
      assert.throws(() => verify(proofs, heights[0].appHash, key, undefined), /invalid proof$/);
    }
  }
});

test("a proof's steps must have the shape of an IAVL tree's", () => {
  const { store, heights } = chainOf([[["01", IBC]]]);
  const [{ exist }, inApp] = proofsOf(store.latest, "01").map((data) => CommitmentProof.decode(data));
  const [step] = exist.path;
  const cases = [
    [{ leaf: { ...exist.leaf, prefix: fromHex("00020201") } }, "leaf, invalid op"],
    [{ leaf: { ...exist.leaf, prefix: fromHex("020202") } }, "leaf, leaf Prefix doesn't start with 00"],
    [{ leaf: { ...exist.leaf, prehashValue: 0 } }, "leaf, unexpected PrehashValue: 0"],
    [{ path: [{ ...step, prefix: fromHex("00020220") }] }, "inner, wrong value in IAVL leaf op"],
    [{ path: [{ ...step, suffix: step.suffix.subarray(1) }] }, "inner, InnerOp suffix malformed"],
    [{ path: Array(129).fill(step) }, "innerOps depth too long: 129"],
  ];
  for (const [change, reason] of cases) {
    assert.throws(() => verify([{ exist: { ...exist, ...change } }, inApp], heights[0].appHash, "01", IBC), {
      message: `failed to verify membership proof at index 0: ${reason}: invalid proof`,
    });
  }
});

test("a store without a tree refuses to give a proof", () => {
  assert.throws(() => proveKey(chainOf([[]]).store.latest, "bank", IBC), {
    message: "only the ibc store gives proofs; ask the bank store without one: invalid request",
  });
});
