import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgCreateClient, MsgRecoverClient, MsgUpdateClient, MsgUpdateParams, Query } from "#proto/ibc/client";
import { Header, Misbehaviour } from "#proto/ibc/tendermint";
import { sha256 } from "../../../src/crypto/hash.ts";
import { pack } from "../../../src/encoding/protobuf/any.ts";
import { DAY, HOUR, SECOND } from "../../../src/encoding/time.ts";
import { authorityOf } from "../../../src/modules/framework/authority.ts";
import { formatHeight, revisionOf } from "../../../src/modules/ibc/height.ts";
import { alice, bob, carol, dave, eventLines, msg, olive, person } from "../../support/chains/chain.ts";
import { CLIENT, pairedChains, setOf } from "../../support/chains/ibc.ts";

const SUBSTITUTE = "07-tendermint-1";
const strangers = ["erin", "frank", "grace"].map((name) => person(name));

const update = (header) => ({ clientId: CLIENT, clientMessage: pack(Header, header) });
const report = (header1, header2) => ({
  clientId: CLIENT,
  clientMessage: pack(Misbehaviour, { clientId: CLIENT, header1, header2 }),
});
const statusOf = (chain, clientId = CLIENT) => chain.query(Query.clientStatus, { clientId }).status;
const heightsOf = (chain) =>
  chain.query(Query.consensusStateHeights, { clientId: CLIENT }).consensusStateHeights.map(formatHeight);
const skip = (time, ...chains) => chains.map((chain) => chain.block({ after: time }));

function govern(ctx, type, fields) {
  ctx.router.run(msg(type, { ...fields, signer: authorityOf(ctx) }));
  return ctx;
}

test("a chain id's revision is the number after its last dash", () => {
  const ids = ["cosmoshub-4", "a-b-12", "provider", "chain-0", "chain-01", "chain--1", "-1"];
  assert.deepEqual(ids.map(revisionOf), [4n, 12n, 0n, 0n, 0n, 0n, 0n]);
});

test("a new client is numbered, announced and active", () => {
  const [a] = pairedChains();
  const { events } = a.relay(MsgCreateClient, a.clientOf());
  assert.deepEqual(eventLines(events).slice(-2), [
    `create_client client_id=${SUBSTITUTE} client_type=07-tendermint consensus_height=0-4 msg_index=0`,
    "message module=ibc_client msg_index=0",
  ]);
  assert.deepEqual(
    a.query(Query.clientStates).clientStates.map(({ clientId }) => clientId),
    [CLIENT, SUBSTITUTE],
  );
  const ids = [SUBSTITUTE, "07-tendermint-9", "06-solomachine-0"];
  assert.deepEqual(
    ids.map((id) => statusOf(a, id)),
    ["Active", "Unknown", "Unauthorized"],
  );
});

test("a client that could not be safe is refused", () => {
  const [a] = pairedChains();
  const cases = [
    [{ chainId: " " }, "chain id cannot be empty string: invalid chain-id"],
    [
      { trustLevel: { numerator: 1n, denominator: 4n } },
      "trustLevel must be within [1/3, 1], given 1/4: invalid trust level",
    ],
    [
      { trustingPeriod: 21n * DAY },
      "trusting period (504h0m0s) should be < unbonding period (504h0m0s): invalid trusting period",
    ],
    [
      { chainId: "beta-2" },
      "latest height revision number must match chain id revision number (0 != 2): invalid header height",
    ],
    [{ proofSpecs: [] }, "proof specs cannot be nil for tm client: invalid proof specs"],
    [{ trustingPeriod: 1n }, `cannot create client (${SUBSTITUTE}) with status Expired: client state is not active`],
  ];
  skip(HOUR, a);
  for (const [fields, refusal] of cases) assert.equal(a.refuse(MsgCreateClient, a.clientOf(fields)), refusal);
});

test("a header needs more than two thirds of its own validators, and a third of the trusted ones", () => {
  const [a, b] = pairedChains();
  const block = b.seal();
  const refusal = (members, signers) => a.refuse(MsgUpdateClient, update(a.headerOf(block, members, signers)));
  assert.equal(
    refusal(undefined, [alice, bob]),
    "failed to verify header: invalid header: invalid commit -- insufficient voting power: got 2, needed more than 2",
  );
  assert.equal(
    refusal([alice, ...strangers]),
    "failed to verify header: cant trust new val set: invalid commit -- insufficient voting power: got 1, needed more than 1",
  );
  const impostors = [alice, bob, carol, dave].map((who) => ({ ...who, consensusPrivateKey: sha256("guess") }));
  assert.match(refusal(undefined, impostors), /^failed to verify header: wrong signature \(#0\): [0-9A-F]+$/);
  a.relay(MsgUpdateClient, update(a.headerOf(block, [alice, bob, ...strangers])));
  assert.deepEqual(heightsOf(a), ["0-2", "0-4"]);
});

test("a header must follow from the state that the client trusts", () => {
  const [a, b] = pairedChains();
  const block = b.seal();
  const refusal = (header) => a.refuse(MsgUpdateClient, update(header));
  assert.equal(
    refusal(a.headerOf({ ...block, chainId: "gamma" })),
    'failed to verify header: invalid header: untrustedHeader.ValidateBasic failed: header belongs to another chain "gamma", not "beta"',
  );
  assert.equal(
    refusal(a.headerOf({ ...block, time: block.time + 2n * HOUR })),
    "failed to verify header: invalid header: new header has a time from the future 2025-01-06 14:00:15 +0000 UTC " +
      "(now: 2025-01-06 12:00:20 +0000 UTC; max clock drift: 1h0m0s)",
  );
  assert.match(
    refusal(a.headerOf({ ...block, height: 3n }, [alice, bob, carol])),
    /^failed to verify header: expected old header next validators \(\w{64}\) to match those from new header/,
  );
  assert.match(
    refusal({ ...a.headerOf(block, strangers), trustedValidators: setOf(strangers) }),
    /^trusted validators validators:<address:.*, does not hash to latest trusted validators.*: invalid validator set$/,
  );
  const altered = a.headerOf(block);
  altered.signedHeader.header.appHash = sha256("other");
  assert.match(refusal(altered), /^header failed basic validation: commit signs block \w{64}, header is block \w{64}$/);
});

test("a client expires when its trusting period ends, and not before", () => {
  const [a, b] = pairedChains();
  const { timestamp } = a.ctx.ibc.consensusState(CLIENT, a.ctx.ibc.clientState(CLIENT).latestHeight);
  skip(timestamp + 14n * DAY - 1n - a.time, a, b);
  assert.equal(statusOf(a), "Active");
  skip(1n, a);
  assert.equal(statusOf(a), "Expired");
  assert.equal(
    a.refuse(MsgUpdateClient, update(a.headerOf())),
    `cannot update client (${CLIENT}) with status Expired: client state is not active`,
  );
});

test("each update drops the oldest consensus state once it has expired", () => {
  const [a, b] = pairedChains();
  skip(8n * DAY, a, b);
  a.update();
  assert.deepEqual(heightsOf(a), ["0-2", "0-5"]);
  skip(8n * DAY, a, b);
  a.update();
  assert.deepEqual(heightsOf(a), ["0-5", "0-7"]);
  assert.equal(a.export().ibc.client_genesis.clients_metadata[0].client_metadata.length, 2 * 3 + 1);
});

test("two blocks at one height freeze the client, and one block twice does not", () => {
  const [a, b] = pairedChains();
  const block = b.seal();
  const [honest, fork] = [a.headerOf(block), a.headerOf({ ...block, appHash: sha256("fork") })];
  a.relay(MsgUpdateClient, report(honest, honest));
  assert.equal(
    a.refuse(MsgUpdateClient, report(honest, a.headerOf(block, strangers))),
    "verifying Header2 in Misbehaviour failed: validator set in header has too much change from trusted validator set: " +
      "invalid commit -- insufficient voting power: got 0, needed more than 1: invalid light client misbehaviour",
  );
  assert.equal(statusOf(a), "Active");
  const { events } = a.relay(MsgUpdateClient, report(honest, fork));
  assert.equal(
    eventLines(events).at(-2),
    `client_misbehaviour client_id=${CLIENT} client_type=07-tendermint msg_index=0`,
  );
  assert.equal(statusOf(a), "Frozen");
});

test("a header that contradicts what the client knows freezes it", () => {
  const contradictions = [
    (block) => ({ ...block, appHash: sha256("fork") }),
    (block) => ({ ...block, height: block.height - 1n, time: block.time + SECOND }),
    (block) => ({ ...block, height: block.height + 1n, time: block.time - SECOND }),
  ];
  for (const contradict of contradictions) {
    const [a, b] = pairedChains();
    const block = b.seal();
    const [first, second] = [a.headerOf(block), a.headerOf(contradict(block))];
    a.relay(MsgUpdateClient, update(first));
    a.relay(MsgUpdateClient, update(first));
    assert.equal(statusOf(a), "Active");
    a.relay(MsgUpdateClient, update(second));
    assert.equal(statusOf(a), "Frozen");
  }
});

test("governance alone recovers a frozen client, from a substitute like it", () => {
  const [a, b] = pairedChains();
  const recovery = { subjectClientId: CLIENT, substituteClientId: SUBSTITUTE };
  a.relay(MsgCreateClient, a.clientOf({ trustingPeriod: DAY }));
  a.relay(MsgCreateClient, a.clientOf({ maxClockDrift: DAY }));
  assert.throws(() => govern(a.ctx, MsgRecoverClient, recovery), {
    message: `client recovery failed: cannot recover subject client (${CLIENT}) with status Active: invalid recovery client`,
  });
  const block = b.seal();
  a.relay(MsgUpdateClient, report(a.headerOf(block), a.headerOf({ ...block, appHash: sha256("fork") })));
  assert.equal(
    a.refuse(MsgRecoverClient, recovery),
    `expected ${authorityOf(a.ctx)}, got ${olive.address}: unauthorized`,
  );
  assert.throws(() => govern(a.ctx, MsgRecoverClient, { ...recovery, substituteClientId: "07-tendermint-2" }), {
    message:
      "client recovery failed: subject client state does not match substitute client state: invalid client state substitute",
  });
  const { ibc } = govern(a.ctx, MsgRecoverClient, recovery);
  assert.equal(ibc.clientStatus(CLIENT), "Active");
  assert.deepEqual(ibc.clientState(CLIENT), ibc.clientState(SUBSTITUTE));
});

test("a client of a type that governance has disallowed is unauthorized", () => {
  const [a] = pairedChains();
  const { ibc } = govern(a.ctx, MsgUpdateParams, { params: { allowedClients: ["08-wasm"] } });
  assert.equal(ibc.clientStatus(CLIENT), "Unauthorized");
});
