import assert from "node:assert/strict";
import { test } from "node:test";
import { PubKey as AccountKey } from "#proto/cosmos/crypto/secp256k1";
import * as poa from "#proto/icsd/poa";
import { pack } from "../../../src/encoding/protobuf/any.ts";
import { errors } from "../../../src/modules/poa/errors.ts";
import { alice, bob, carol, dave, msg, olive } from "../../support/chains/chain.ts";
import {
  apply,
  approve,
  by,
  erin,
  frank,
  grant,
  kick,
  leave,
  PoaChain,
  profileOf,
  revoke,
  setParams,
} from "../../support/chains/poa-chain.ts";

const transfer = (to, sender = olive) => by(sender, poa.MsgTransferOwnership, { newOwner: to.address });
const accept = (who) => by(who, poa.MsgAcceptOwnership);
const withProfile = (fields) => by(erin, poa.MsgSubmitApplication, { profile: { ...profileOf(erin), ...fields } });

const OWNER_ONLY = {
  approve: approve(erin, alice),
  "clean up": by(alice, poa.MsgCleanupApplications),
  kick: kick(dave, alice),
  "add a privilege": grant("bridge", [bob], alice),
  "remove a privilege": revoke("bridge", [bob], alice),
  "transfer ownership": transfer(alice, alice),
  "update the parameters": setParams({}, alice),
};

const privilegeRefusals = Object.entries({ added: grant, removed: revoke }).flatMap(([verb, change]) => [
  [`no empty privilege is ${verb}`, [[olive, change("", [bob])]], 14, "no privilege is named"],
  [`no privilege is ${verb} for nobody`, [[olive, change("bridge", [])]], 15, "no operator is named"],
  [
    `no privilege is ${verb} for a stranger`,
    [[olive, change("bridge", [bob, erin])]],
    11,
    `${erin.valoper}: validator does not exist`,
  ],
  [
    `no privilege is ${verb} twice in one message`,
    [[olive, change("bridge", [bob, { valoper: bob.valoper.toUpperCase() }])]],
    16,
    `${bob.valoper}: operator is named twice`,
  ],
]);

const FULL = "max_validators is 4: the pool has as many validators as it may";
const lastOne = (who) => `without ${who.valoper}, nobody would sign blocks: the last validator cannot go`;

/** The rule, the transactions of one block, and the code and text with which the last of them fails. */
const REFUSALS = [
  ...Object.entries(OWNER_ONLY).map(([action, message]) => [
    `only the owner may ${action}`,
    [[alice, message]],
    3,
    `expected ${olive.address}, got ${alice.address}: sender is not the pool's owner`,
  ]),
  ["ownership goes to somebody", [[olive, transfer({ address: "" })]], 2, "new owner: address is empty"],
  [
    "ownership that is not offered cannot be accepted",
    [[alice, accept(alice)]],
    4,
    "no transfer of ownership has begun",
  ],
  [
    "only the candidate may accept ownership",
    [
      [olive, transfer(bob)],
      [alice, accept(alice)],
    ],
    5,
    `expected ${bob.address}, got ${alice.address}: sender is not the candidate owner`,
  ],
  [
    "nobody applies for another",
    [[erin, withProfile(profileOf(frank))]],
    6,
    `expected ${frank.address}, got ${erin.address}: sender is not the applicant's operator`,
  ],
  [
    "a full pool takes no application",
    [
      [olive, setParams({ maxValidators: 4 })],
      [erin, apply(erin)],
    ],
    7,
    FULL,
  ],
  [
    "a full pool admits nobody",
    [
      [erin, apply(erin)],
      [olive, setParams({ maxValidators: 4 }), approve(erin)],
    ],
    7,
    FULL,
  ],
  ["a validator cannot apply", [[bob, apply(bob, erin)]], 8, `${bob.valoper}: already a validator`],
  ["nobody applies twice", [[erin, apply(erin), apply(erin, frank)]], 9, `${erin.valoper}: already applying`],
  ["only an applicant is approved", [[olive, approve(erin)]], 10, `${erin.valoper}: application does not exist`],
  [
    "an application that was cleaned up is gone",
    [
      [erin, apply(erin)],
      [olive, by(olive, poa.MsgCleanupApplications), approve(erin)],
    ],
    10,
    `${erin.valoper}: application does not exist`,
  ],
  ["only a validator is kicked", [[olive, kick(erin)]], 11, `${erin.valoper}: validator does not exist`],
  ["only a validator leaves", [[erin, leave(erin)]], 11, `${erin.valoper}: validator does not exist`],
  [
    "one that is joining is not kicked",
    [
      [erin, apply(erin)],
      [olive, approve(erin), kick(erin)],
    ],
    12,
    `${erin.valoper} is joining: validator is not active`,
  ],
  [
    "one that is leaving is not kicked",
    [
      [dave, leave(dave)],
      [olive, kick(dave)],
    ],
    12,
    `${dave.valoper} is leaving: validator is not active`,
  ],
  [
    "one that was kicked does not leave",
    [
      [olive, kick(dave)],
      [dave, leave(dave)],
    ],
    12,
    `${dave.valoper} is leaving: validator is not active`,
  ],
  [
    "the last validator cannot leave",
    [
      [olive, kick(bob), kick(carol), kick(dave)],
      [alice, leave(alice)],
    ],
    13,
    lastOne(alice),
  ],
  [
    "the last validator cannot be kicked",
    [[olive, kick(bob), kick(carol), kick(dave), kick(alice)]],
    13,
    lastOne(alice),
  ],
  ...privilegeRefusals,
  [
    "a privilege is held once",
    [[olive, grant("bridge", [bob]), grant("bridge", [alice, bob])]],
    17,
    `${bob.valoper}: validator has the privilege already`,
  ],
  [
    "only a held privilege is removed",
    [[olive, grant("bridge", [bob]), revoke("oracle", [bob])]],
    18,
    `${bob.valoper}: validator does not have the privilege`,
  ],
  [
    "a privilege is a plain label",
    [[olive, grant("a/b", [bob])]],
    19,
    "expected up to 64 of A-Z a-z 0-9 _ . : -: invalid privilege",
  ],
  ...Object.entries({
    missing: undefined,
    short: profileOf(erin, { consensusKey: new Uint8Array(31) }).consensusPubkey,
    secp256k1: pack(AccountKey, { key: erin.publicKey }),
  }).map(([kind, consensusPubkey]) => [
    `a ${kind} key cannot sign blocks`,
    [[erin, withProfile({ consensusPubkey })]],
    20,
    "expected an ed25519 key of 32 bytes: invalid consensus key",
  ]),
  [
    "a validator's key is its own",
    [[erin, apply(erin, bob)]],
    21,
    `it belongs to ${bob.valoper}: consensus key is in use`,
  ],
  [
    "an applicant's key is its own",
    [
      [frank, apply(frank)],
      [erin, apply(erin, frank)],
    ],
    21,
    `it belongs to ${frank.valoper}: consensus key is in use`,
  ],
  [
    "the limit is not below the pool's size",
    [[olive, setParams({ maxValidators: 3 })]],
    24,
    "max_validators is 3, and the pool has 4: invalid parameters",
  ],
  [
    "the unbonding time is positive",
    [[olive, setParams({ unbondingTime: 0n })]],
    24,
    "unbonding_time must be positive, and is 0s: invalid parameters",
  ],
];

for (const [rule, transactions, code, text] of REFUSALS) {
  test(rule, () => {
    const chain = new PoaChain();
    const { txResults } = chain.block({ txs: transactions.map(([who, ...messages]) => chain.sign(who, messages)) });
    const last = txResults.pop();
    assert.deepEqual(
      txResults.filter((result) => result.code !== 0),
      [],
    );
    const index = transactions.at(-1).length - 2;
    assert.deepEqual(
      [last.codespace, last.code, last.log],
      ["poa", code, `failed to execute message; message index: ${index}: ${text}`],
    );
  });
}

test("no message runs for an empty sender", () => {
  const { ctx } = new PoaChain();
  for (const { request } of Object.values(poa.Msg)) {
    assert.throws(() => ctx.router.run(msg(request)), {
      codespace: "poa",
      code: 2,
      message: "sender: address is empty",
    });
  }
});

test("a pool of one keeps it", () => {
  assert.equal(new PoaChain({ validators: [alice] }).refusal(alice, leave(alice)), lastOne(alice));
});

test("each error has a code of its own", () => {
  const codes = Object.values(errors).map(({ code }) => code);
  assert.equal(new Set(codes).size, codes.length);
});
