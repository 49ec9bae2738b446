import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgUpdateParams, Query } from "#proto/cosmos/consensus";
import { HOUR } from "../../src/encoding/time.ts";
import { eventLines, msg, TestChain } from "../support/chains/chain.ts";
import { enact, GOV } from "../support/chains/governance.ts";

const LIMITS = {
  block: { maxBytes: 2_000_000n, maxGas: 50_000_000n },
  evidence: { maxAgeNumBlocks: 500n, maxAgeDuration: HOUR, maxBytes: 1000n },
  validator: { pubKeyTypes: ["ed25519"] },
};

const update = (fields = {}) => msg(MsgUpdateParams, { authority: GOV, ...LIMITS, ...fields });
const extensionsFrom = (height) => ({ abci: { voteExtensionsEnableHeight: height } });

/** A chain whose last block is the tenth. */
function plannedFor(height) {
  const chain = new TestChain({ consensusParams: { ...LIMITS, ...extensionsFrom(height) } });
  chain.blocks(9);
  return chain;
}

test("governance changes the limits, and consensus is told", () => {
  const chain = new TestChain();
  assert.equal(enact(chain, update()), "");
  const expected = { ...LIMITS, version: { app: 0n }, ...extensionsFrom(0n) };
  assert.deepEqual(structuredClone(chain.query(Query.params).params), expected);
  assert.deepEqual(structuredClone(chain.block().consensusParamUpdates), expected);
});

test("the event quotes the update in protobuf's text form, and a height that is left out stays", () => {
  const { ctx } = plannedFor(20n);
  assert.equal(
    eventLines(ctx.router.run(update()).events).at(-1),
    `update_consensus_params authority=${GOV} parameters=block:<max_bytes:2000000 max_gas:50000000 > ` +
      "evidence:<max_age_num_blocks:500 max_age_duration:<seconds:3600 > max_bytes:1000 > " +
      'validator:<pub_key_types:"ed25519" > version:<> ',
  );
  assert.equal(ctx.consensus.params().abci.voteExtensionsEnableHeight, 20n);
});

test("limits that consensus could not keep are refused", () => {
  const { ctx } = new TestChain();
  const refusals = [
    [{ validator: undefined }, "all parameters must be present"],
    [{ block: { maxBytes: 0n, maxGas: -1n } }, "block.MaxBytes cannot be 0"],
    [{ block: { maxBytes: 999n, maxGas: -1n } }, "evidence.MaxBytesEvidence is greater than upper bound, 1000 > 999"],
    [extensionsFrom(-1n), "ABCI.VoteExtensionsEnableHeight cannot be negative. Got: -1"],
    [{ validator: { pubKeyTypes: ["rsa"] } }, "params.Validator.PubKeyTypes[0], rsa, is an unknown pubkey type"],
  ];
  for (const [fields, message] of refusals) assert.throws(() => ctx.router.run(update(fields)), { message });
});

test("the start of vote extensions can be moved only while it lies ahead", () => {
  const [never, ahead, reached] = [0n, 11n, 10n].map(plannedFor);
  const move = ({ ctx }, height) => {
    ctx.router.run(update(extensionsFrom(height)));
    return ctx.consensus.params().abci.voteExtensionsEnableHeight;
  };
  assert.deepEqual([move(never, 11n), move(ahead, 12n), move(ahead, 0n), move(reached, 10n)], [11n, 12n, 0n, 10n]);
  const refusals = [
    [never, 10n, "updated to a past or current height, enable height: 10"],
    [reached, 0n, "disabled once enabledold enable height: 10"],
    [reached, 11n, "modified once enabledenable height: 10"],
  ];
  for (const [chain, height, text] of refusals) {
    assert.throws(() => move(chain, height), { message: `vote extensions cannot be ${text}, current height 10` });
  }
});
