import assert from "node:assert/strict";
import { test } from "node:test";
import {
  MsgCreatePeriodicVestingAccount,
  MsgCreatePermanentLockedAccount,
  MsgCreateVestingAccount,
} from "#proto/cosmos/vesting";
import { formatCoins } from "../../../src/encoding/coins.ts";
import { SECOND } from "../../../src/encoding/time.ts";
import { alice, GENESIS_TIME, msg, olive, person, stake, TestChain } from "../../support/chains/chain.ts";
import { GOV } from "../../support/chains/governance.ts";

const heir = person("heir");
const parties = { fromAddress: olive.address, toAddress: heir.address };
/** The time of the block that takes a new chain's first transaction. */
const START = GENESIS_TIME / SECOND + 5n;
const vestingPeriods = [
  { length: 10n, amount: [stake(30)] },
  { length: 30n, amount: [stake(70)] },
];

const timed = (fields = {}) =>
  msg(MsgCreateVestingAccount, { ...parties, amount: [stake(100)], endTime: START + 40n, ...fields });
const periodic = (fields = {}) =>
  msg(MsgCreatePeriodicVestingAccount, { ...parties, startTime: START, vestingPeriods, ...fields });
const permanent = (fields = {}) =>
  msg(MsgCreatePermanentLockedAccount, { ...parties, amount: [stake(100)], ...fields });

test("each kind of account unlocks by its own schedule", () => {
  for (const [message, expected] of [
    [timed(), ["50stake", "100stake"]],
    [timed({ delayed: true }), ["", "100stake"]],
    [periodic(), ["30stake", "100stake"]],
    [permanent(), ["", ""]],
  ]) {
    const chain = new TestChain();
    chain.send(olive, message);
    const spendable = () => {
      chain.block({ after: 20n * SECOND });
      return formatCoins(chain.ctx.bank.spendable(heir.account));
    };
    assert.deepEqual([spendable(), spendable()], expected);
  }
});

test("each fault of a new vesting account gets the reference's text", () => {
  const chain = new TestChain();
  for (const [message, expected] of [
    [timed({ toAddress: "" }), "invalid 'to' address: empty address string is not allowed: invalid address"],
    [timed({ amount: [stake(0)] }), "0stake: invalid coins"],
    [timed({ endTime: 0n }), "invalid end time: invalid request"],
    [permanent({ toAddress: GOV }), `${GOV} is not allowed to receive funds: unauthorized`],
    [permanent({ toAddress: alice.address }), `account ${alice.address} already exists: invalid request`],
    [periodic({ startTime: 0n }), "invalid start time of 0, length must be greater than 0: invalid request"],
    [
      periodic({ vestingPeriods: [{ length: 0n, amount: [] }] }),
      "invalid period length of 0 in period 0, length must be greater than 0: invalid request",
    ],
    [periodic({ vestingPeriods: [] }), "vesting start-time cannot be before end-time: invalid request"],
  ]) {
    assert.equal(chain.refusal(olive, message), expected);
  }
});
