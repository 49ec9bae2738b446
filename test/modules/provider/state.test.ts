import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toHex } from "../../../src/encoding/bytes.ts";
import { LAST_TIME, parseTime, ZERO_TIME } from "../../../src/encoding/time.ts";
import { state } from "../../../src/modules/provider/state.ts";
import { goTimeValue, phaseValue } from "../../../src/modules/provider/stored-forms.ts";

const PREFIXES = {
  ...{ port: 0, updateId: 2, slashMeter: 3, nextReplenishment: 4, channelId: 5, consumerByChannel: 6, clientId: 7 },
  ...{ heightByUpdateId: 13, genesis: 14, slashAcks: 15, channelHeight: 16, pendingChanges: 17, consumerKey: 22 },
  ...{ validatorByConsumerAddress: 23, accused: 26, rewardDenoms: 27, minEvidenceHeight: 29, consumerSet: 31 },
  ...{ optedIn: 32, allowlist: 36, denylist: 37, commissionRate: 39, topNThreshold: 40, addressesToPrune: 41 },
  ...{ providerSet: 42, nextConsumerId: 43, chainId: 44, owner: 45, metadata: 46, initialization: 47 },
  ...{ powerShaping: 48, phase: 49, removalTime: 50, launchQueue: 51, removalQueue: 52, consumerByClient: 53 },
  ...{ consumerRewardDenoms: 54, unpaidRewards: 55, prioritylist: 56, infractionParameters: 57 },
  ...{ queuedInfractionParameters: 58, infractionQueue: 59, params: 255 },
};

test("each collection has the reference's prefix, and no two share one", () => {
  const prefixes = Object.entries(state).map(([name, { prefix }]) => [name, Number.parseInt(prefix, 16)]);
  assert.deepEqual(Object.fromEntries(prefixes), PREFIXES);
  assert.equal(new Set(prefixes.map(([, prefix]) => prefix)).size, prefixes.length);
});

test("an id is bare under the older prefixes, and follows its length under the newer", () => {
  assert.equal(toHex(state.clientId.keyBytes("10")), "073130");
  assert.equal(toHex(state.optedIn.keyBytes(["10", "abcd"])), "2000000000000000023130abcd");
});

test("a phase fills the first four of eight bytes", () => {
  assert.equal(toHex(phaseValue.encode(3)), "0000000300000000");
});

test("a removal time has Go's binary form", () => {
  assert.equal(
    toHex(goTimeValue.encode(parseTime("1970-01-01T00:00:00.000000001Z"))),
    "010000000e7791f70000000001ffff",
  );
  const roundTrip = (time) => goTimeValue.decode(goTimeValue.encode(time)) === time;
  fc.assert(fc.property(fc.bigInt(ZERO_TIME, LAST_TIME), roundTrip), { seed: 1 });
});
