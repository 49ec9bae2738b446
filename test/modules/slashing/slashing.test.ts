import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { MsgUnjail, Query } from "#proto/cosmos/slashing";
import { addressCodecs } from "../../../src/crypto/address.ts";
import { MINUTE } from "../../../src/encoding/time.ts";
import { slashingModule } from "../../../src/modules/slashing/index.ts";
import { alice, bob, carol, dave, eventLines, msg, olive } from "../../support/chains/chain.ts";
import { delegate, stakingChain, undelegate, validatorOf } from "../../support/chains/staking-chain.ts";

const WINDOW = 10;
const shortWindow = (params) => stakingChain({ slashing: { signed_blocks_window: `${WINDOW}`, ...params } });
const infoOf = (chain, who, height) =>
  chain.query(Query.signingInfo, { consAddress: who.valcons }, height).valSigningInfo;
const unjail = (who) => msg(MsgUnjail, { validatorAddr: who.valoper });

test("a validator is jailed for missing over half a window, and comes back after its term", () => {
  const chain = shortWindow();
  chain.blocks(WINDOW);
  chain.blocks(5, { absent: [dave] });
  assert.equal(validatorOf(chain, dave).jailed, false);

  const lines = eventLines(chain.block({ absent: [dave] }).events).filter((line) => /^(liveness|slash) /.test(line));
  assert.deepEqual(lines, [
    `liveness address=${dave.valcons} missed_blocks=6 height=17 mode=BeginBlock`,
    `slash address=${dave.valcons} power=100 reason=missing_signature jailed=${dave.valcons} burned_coins=1000000 mode=BeginBlock`,
  ]);
  assert.equal(infoOf(chain, dave).jailedUntil, chain.time + 10n * MINUTE);
  assert.equal(chain.refusal(dave, unjail(dave)), "validator still jailed; cannot be unjailed");

  chain.block({ after: 10n * MINUTE });
  chain.send(dave, unjail(dave));
  const { startHeight, indexOffset, missedBlocksCounter } = infoOf(chain, dave);
  assert.deepEqual([startHeight, indexOffset, missedBlocksCounter], [chain.height, 0n, 0n]);
  assert.equal(chain.ctx.staking.lastPower(dave.operator), 99n);
});

test("nobody is jailed during their first window", () => {
  const chain = shortWindow();
  chain.blocks(WINDOW - 1, { absent: [dave] });
  assert.equal(validatorOf(chain, dave).jailed, false);
  chain.block({ absent: [dave] });
  assert.equal(validatorOf(chain, dave).jailed, true);
});

test("unjailing needs a jailed validator with enough of its own stake", () => {
  const chain = stakingChain();
  assert.equal(chain.refusal(olive, unjail(olive)), "validator does not exist");
  assert.equal(chain.refusal(dave, unjail(dave)), "validator not jailed; cannot be unjailed");
  chain.send(dave, undelegate(dave, dave, 100_000_000));
  assert.equal(chain.refusal(dave, unjail(dave)), "no delegation for (address, validator) tuple");
  chain.send(dave, delegate(dave, dave, 1));
  chain.send(dave, unjail(dave));
});

test("a block that everyone signed writes nothing, and past heights still count it", () => {
  const written = [];
  const endBlock = (ctx) =>
    void written.push([...ctx.draft.changes.keys()].filter((key) => key.startsWith("slashing")));
  const chain = stakingChain({ endBlock });
  chain.blocks(5);
  assert.deepEqual(written.map((keys) => keys.length > 0).slice(1), [true, false, false, false, false]);
  assert.deepEqual([infoOf(chain, bob).indexOffset, infoOf(chain, bob, 4n).indexOffset], [5n, 3n]);
});

test("records are those of a window that is written out at every block", () => {
  const people = [alice, bob, carol, dave];
  const absences = fc.array(fc.oneof({ arbitrary: fc.constant([]), weight: 6 }, fc.subarray(people)), {
    minLength: 40,
  });
  fc.assert(
    fc.property(absences, (blocks) => {
      const chain = shortWindow({ min_signed_per_window: "0" });
      for (const [index, absent] of blocks.entries()) {
        chain.block({ absent });
        const window = blocks.slice(0, index + 1).slice(-WINDOW);
        for (const who of people) {
          const { indexOffset, missedBlocksCounter } = infoOf(chain, who);
          const missed = window.filter((list) => list.includes(who)).length;
          assert.deepEqual([indexOffset, missedBlocksCounter], [BigInt(index + 1), BigInt(missed)]);
        }
      }
      assert.deepEqual(chain.violations(), []);
      const appState = chain.export();
      const copy = stakingChain({ appState, initialHeight: chain.height + 1n, time: chain.time });
      assert.deepEqual(copy.export().slashing, appState.slashing);
    }),
    { seed: 4, numRuns: 8 },
  );
});

test("a validator that leaves the set stops counting blocks", () => {
  const chain = stakingChain({ staking: { max_validators: 3 } });
  chain.blocks(3);
  chain.send(olive, delegate(olive, dave, 200_000_000));
  chain.blocks(6);
  // Carol signs two blocks more than the one that unseats her.
  assert.deepEqual([infoOf(chain, carol).indexOffset, infoOf(chain, dave).indexOffset], [6n, 4n]);
});

test("a genesis with too short a window or jail term is invalid", () => {
  const { defaults, validate } = slashingModule.genesis;
  const check = (params) => () =>
    validate({ ...defaults(), params: { ...defaults().params, ...params } }, addressCodecs("cosmos"));
  assert.throws(check({ signed_blocks_window: "9" }), { message: "signed blocks window must be at least 10, is 9" });
  assert.throws(check({ downtime_jail_duration: "59s" }), {
    message: "downtime unjail duration must be at least 1 minute, is 59s",
  });
});
