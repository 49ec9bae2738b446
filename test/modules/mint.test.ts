import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgUpdateParams, type Params, Query } from "#proto/cosmos/mint";
import { Dec } from "../../src/encoding/dec.ts";
import { defaultParams } from "../../src/modules/mint/params.ts";
import { eventLines, msg, olive, TestChain } from "../support/chains/chain.ts";
import { enact, GOV } from "../support/chains/governance.ts";

const setParams = (params: Partial<Params>, authority = GOV) =>
  msg(MsgUpdateParams, { authority, params: { ...defaultParams(), ...params } });
const inflationOf = (chain: TestChain) => chain.query(Query.inflation).inflation.toString();

test("a block mints its part of the year's provisions", () => {
  const chain = new TestChain();
  const before = chain.ctx.bank.supply("stake");
  const event = eventLines(chain.block().events).find((line) => line.startsWith("mint "));
  assert.equal(
    event,
    "mint bonded_ratio=0.000199999995880560 inflation=0.130000041182217288 annual_provisions=650000219299.270681191829621968 amount=102986 mode=BeginBlock",
  );
  assert.equal(chain.ctx.bank.supply("stake") - before, 102_986n);
});

test("inflation climbs to its ceiling while too little is bonded, and falls to its floor while too much is", () => {
  const chain = new TestChain();
  enact(chain, setParams({ blocksPerYear: 1n }));
  chain.block();
  assert.equal(inflationOf(chain), "0.200000000000000000");
  enact(chain, setParams({ blocksPerYear: 1n, goalBonded: Dec.fromString("0.000001") }));
  chain.block();
  assert.equal(inflationOf(chain), "0.070000000000000000");
});

test("only governance sets the params, and only sound ones", () => {
  const chain = new TestChain();
  assert.equal(
    chain.refusal(olive, setParams({}, olive.address)),
    `invalid authority; expected ${GOV}, got ${olive.address}: expected gov account as only signer for proposal message`,
  );
  const faults = [
    [{ mintDenom: " " }, "mint denom cannot be blank"],
    [{ goalBonded: Dec.ZERO }, "goal bonded must be positive: 0.000000000000000000"],
    [{ blocksPerYear: 0n }, "blocks per year must be positive: 0"],
    [
      { inflationMax: Dec.ZERO },
      "max inflation (0.000000000000000000) must be greater than or equal to min inflation (0.070000000000000000)",
    ],
  ] as const;
  for (const [params, error] of faults) assert.equal(enact(chain, setParams(params)), error);
});
