import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSend } from "#proto/cosmos/bank";
import { MsgDelegate } from "#proto/cosmos/staking";
import { formatCoins } from "../../../src/encoding/coins.ts";
import { toProtoJson } from "../../../src/encoding/json/to-proto.ts";
import { Any } from "../../../src/encoding/protobuf/any.ts";
import { SECOND } from "../../../src/encoding/time.ts";
import { packAccount, unpackAccount } from "../../../src/modules/auth/account.ts";
import { withUniqueNumbers } from "../../../src/modules/auth/genesis.ts";
import { afterDelegation, afterUndelegation, lockedCoins, validateVesting } from "../../../src/modules/auth/vesting.ts";
import { alice, FUNDS, msg, olive, stake, TestChain } from "../../support/chains/chain.ts";

const terms = {
  originalVesting: [stake(90)],
  delegatedFree: [],
  delegatedVesting: [],
  startTime: 0n,
  endTime: 40n,
  vestingPeriods: [],
};
const periods = [
  { length: 10n, amount: [stake(30)] },
  { length: 20n, amount: [stake(60)] },
];
const schedules = {
  continuous: { ...terms, schedule: "continuous", startTime: 10n },
  delayed: { ...terms, schedule: "delayed" },
  periodic: { ...terms, schedule: "periodic", startTime: 10n, vestingPeriods: periods },
  permanent: { ...terms, schedule: "permanent", endTime: 0n },
};
const accountWith = (vesting) => ({ address: olive.address, accountNumber: 4n, sequence: 0n, vesting });

for (const [name, expected] of Object.entries({
  continuous: ["90stake", "60stake", "3stake", ""],
  delayed: ["90stake", "90stake", "90stake", ""],
  periodic: ["90stake", "60stake", "60stake", ""],
  permanent: ["90stake", "90stake", "90stake", "90stake"],
})) {
  test(`a ${name} account unlocks on its schedule, and keeps it on the wire`, () => {
    const vesting = schedules[name];
    validateVesting(vesting);
    assert.deepEqual(
      [10n, 20n, 39n, 40n].map((now) => formatCoins(lockedCoins(vesting, now * SECOND))),
      expected,
    );
    assert.deepEqual(unpackAccount(packAccount(accountWith(vesting))), accountWith(vesting));
  });
}

test("locked coins are delegated first, and free ones come back first", () => {
  const delegated = afterDelegation(schedules.continuous, [stake(70)], 20n * SECOND);
  assert.deepEqual([delegated.delegatedVesting, delegated.delegatedFree], [[stake(60)], [stake(10)]]);
  const returned = afterUndelegation(delegated, [stake(15)]);
  assert.deepEqual([returned.delegatedVesting, returned.delegatedFree], [[stake(55)], []]);
});

test("locked coins can be delegated but not sent", () => {
  const locked = accountWith({ ...schedules.permanent, originalVesting: [stake(FUNDS - 1n)] });
  const chain = new TestChain({
    genesis: ({ auth }) => auth.accounts.splice(4, 1, toProtoJson(Any, packAccount(locked))),
  });
  const send = msg(MsgSend, { fromAddress: olive.address, toAddress: alice.address, amount: [stake(2)] });
  assert.equal(chain.refusal(olive, send), "spendable balance 1stake is smaller than 2stake: insufficient funds");
  chain.send(
    olive,
    msg(MsgDelegate, { delegatorAddress: olive.address, validatorAddress: alice.valoper, amount: stake(500) }),
  );
  assert.deepEqual(chain.ctx.bank.spendable(olive.account), [stake(1)]);
});

test("accounts that share a number in genesis get the lowest free ones", () => {
  const accounts = [3n, 0n, 3n, 0n, 1n].map((accountNumber, index) => ({ address: "abcde"[index], accountNumber }));
  assert.equal(
    withUniqueNumbers(accounts)
      .map((each) => each.address + each.accountNumber)
      .join(" "),
    "b0 e1 d2 a3 c4",
  );
});
