import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgCancelUpgrade, MsgSoftwareUpgrade, Plan, Query } from "#proto/cosmos/upgrade";
import { RequestFinalizeBlock } from "#proto/tendermint/abci";
import { msg, olive, TestChain } from "../support/chains/chain.ts";
import { mirroredGaia } from "../support/chains/gaia-chain.ts";
import { enact, GOV } from "../support/chains/governance.ts";
import { mirror } from "../support/chains/mirror.ts";

const planning = (plan, authority = GOV) =>
  msg(MsgSoftwareUpgrade, { authority, plan: Plan.create({ name: "v2", ...plan }) });
const planOf = (chain) => chain.query(Query.currentPlan).plan;

for (const [daemon, start] of Object.entries({
  gaiad: mirroredGaia,
  "the reference": (t) => {
    mirror(t, process.env.PD);
    return new TestChain();
  },
})) {
  test(`on ${daemon}, governance plans an upgrade, replaces the plan and cancels it`, (t) => {
    const chain = start(t);
    assert.equal(planOf(chain), undefined);
    assert.equal(enact(chain, planning({ height: 100n }), planning({ name: "v3", height: 200n, info: "link" })), "");
    assert.deepEqual(planOf(chain), Plan.create({ name: "v3", height: 200n, info: "link" }));
    assert.equal(enact(chain, msg(MsgCancelUpgrade, { authority: GOV })), "");
    assert.deepEqual([planOf(chain), chain.query(Query.appliedPlan, { name: "v3" }).height], [undefined, 0n]);
    assert.equal(
      chain.refusal(olive, planning({ height: 100n }, olive.address)),
      `expected ${GOV} got ${olive.address}: expected authority account as only signer for proposal message`,
    );
    assert.equal(chain.query(Query.authority).address, GOV);
    assert.deepEqual(chain.query(Query.moduleVersions, { moduleName: "bank" }).moduleVersions, [
      { name: "bank", version: 4n },
    ]);
    assert.throws(
      () => chain.query(Query.moduleVersions, { moduleName: "nft" }),
      /module nft not found: module version not found/,
    );
  });
}

test("Gaia lists its modules' versions", (t) => {
  const { moduleVersions } = mirroredGaia(t).query(Query.moduleVersions);
  assert.deepEqual(
    [moduleVersions.length, moduleVersions[0], moduleVersions.at(-1)],
    [28, { name: "07-tendermint", version: 0n }, { name: "wasm", version: 4n }],
  );
});

test("a plan needs a name, and a height that is yet to come", () => {
  const chain = new TestChain();
  for (const [plan, expected] of [
    [{ name: "", height: 100n }, "name cannot be empty"],
    [{ height: 0n }, "height must be greater than 0"],
    [{ height: 1n }, "upgrade cannot be scheduled in the past"],
    [{ height: 100n, time: chain.time }, "time-based upgrades have been deprecated in the SDK"],
    [{ height: 100n, upgradedClientState: msg(Plan) }, "upgrade logic for IBC has been moved to the IBC module"],
  ]) {
    assert.equal(enact(chain, planning(plan)), `${expected}: invalid request`);
  }
});

test("the app refuses the plan's block until new software applies the plan, which is then spent", () => {
  const chain = new TestChain();
  enact(chain, planning({ height: 7n, info: "link" }));
  chain.block();
  const request = RequestFinalizeBlock.create({ height: 7n, time: chain.time + 1n });
  assert.throws(() => chain.app.finalizeBlock(request), { message: 'UPGRADE "v2" NEEDED at height: 7: link' });
  chain.app.finalizeBlock(request, () => {});
  chain.app.commit();
  chain.height = 7n;
  assert.deepEqual([planOf(chain), chain.query(Query.appliedPlan, { name: "v2" }).height], [undefined, 7n]);
  assert.equal(
    enact(chain, planning({ height: 100n })),
    "upgrade with name v2 has already been completed: invalid request",
  );
});
