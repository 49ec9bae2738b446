import assert from "node:assert/strict";
import { test } from "node:test";
import { Equivocation, MsgSubmitEvidence, Query } from "#proto/cosmos/evidence";
import { MsgUnjail, Query as SlashingQuery } from "#proto/cosmos/slashing";
import { sha256 } from "../../../src/crypto/hash.ts";
import { toUpperHex } from "../../../src/encoding/bytes.ts";
import { DAY, formatTime, HOUR } from "../../../src/encoding/time.ts";
import { bob, carol, dave, eventLines, msg, olive } from "../../support/chains/chain.ts";
import { doubleSign, stakingChain, validatorOf } from "../../support/chains/staking-chain.ts";

const slashes = ({ events }) => eventLines(events).filter((line) => line.startsWith("slash "));

test("a double sign is punished once, and for good", () => {
  const chain = stakingChain();
  const fault = doubleSign(chain, dave);
  assert.deepEqual(slashes(chain.block({ misbehavior: [fault] })), [
    `slash address=${dave.valcons} power=100 reason=double_sign burned_coins=5000000 mode=BeginBlock`,
    `slash jailed=${dave.valcons} mode=BeginBlock`,
  ]);
  assert.deepEqual(slashes(chain.block({ misbehavior: [{ ...fault, height: 2n }] })), []);

  const { tombstoned, jailedUntil } = chain.query(SlashingQuery.signingInfo, {
    consAddress: dave.valcons,
  }).valSigningInfo;
  assert.deepEqual([tombstoned, formatTime(jailedUntil)], [true, "9999-12-31T23:59:59Z"]);
  assert.equal(
    chain.refusal(dave, msg(MsgUnjail, { validatorAddr: dave.valoper })),
    "validator still jailed; cannot be unjailed",
  );

  const record = msg(Equivocation, { height: 1n, time: fault.time, power: 100n, consensusAddress: dave.valcons });
  assert.deepEqual(chain.query(Query.allEvidence).evidence, [record]);
  assert.deepEqual(chain.query(Query.evidence, { hash: toUpperHex(sha256(record.value)) }).evidence, record);
});

test("evidence expires only when it is too old in both time and blocks", () => {
  const consensusParams = { evidence: { maxAgeNumBlocks: 1n, maxAgeDuration: HOUR, maxBytes: 1n } };
  const chain = stakingChain({ consensusParams });
  const [first, second] = [doubleSign(chain, bob), doubleSign(chain, carol)];
  chain.block({ after: DAY, misbehavior: [first] });
  chain.block({ misbehavior: [second] });
  assert.deepEqual([validatorOf(chain, bob).jailed, validatorOf(chain, carol).jailed], [true, false]);
});

test("evidence that cannot be acted on leaves the rest of the block's evidence to stand", () => {
  const chain = stakingChain();
  const misbehavior = [doubleSign(chain, olive), doubleSign(chain, bob, { height: 9n }), doubleSign(chain, dave)];
  assert.equal(slashes(chain.block({ misbehavior })).length, 2);
  assert.deepEqual(chain.logs, [
    `skipped the evidence against ${bob.valcons}: impossible attempt to slash future infraction at height 8 but we are at height 2`,
  ]);
});

test("a user cannot report an equivocation", () => {
  const chain = stakingChain();
  const submit = (height) => {
    const evidence = msg(Equivocation, { height, time: chain.time, power: 1n, consensusAddress: dave.valcons });
    return chain.refusal(olive, msg(MsgSubmitEvidence, { submitter: olive.address, evidence }));
  };
  assert.equal(submit(0n), "failed basic validation: invalid equivocation height: 0: invalid evidence");
  assert.equal(submit(1n), "equivocation: unregistered handler for evidence type");
});
