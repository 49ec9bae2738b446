import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as Provider } from "#proto/ccv/provider-query";
import { MsgCreateConsumer, MsgOptIn } from "#proto/ccv/provider-tx";
import { GenericAuthorization, MsgExec, MsgGrant, MsgRevoke, Query } from "#proto/cosmos/authz";
import { MsgSend, SendAuthorization } from "#proto/cosmos/bank";
import { AuthorizationType, MsgDelegate, StakeAuthorization } from "#proto/cosmos/staking";
import type { Any } from "../../src/encoding/protobuf/any.ts";
import { HOUR, SECOND, type Time } from "../../src/encoding/time.ts";
import {
  alice,
  bob,
  carol,
  eventLines,
  GENESIS_TIME,
  msg,
  olive,
  person,
  stake,
  TestChain,
} from "../support/chains/chain.ts";
import { GOV } from "../support/chains/governance.ts";

// Olive is the cold key, and this the hot one. It has no account until she grants it something.
const hot = person("hot");
const parties = { granter: olive.address, grantee: hot.address };

const grant = (authorization: Any, expiration?: Time, grantee = hot.address) =>
  msg(MsgGrant, { ...parties, grantee, grant: { authorization, expiration } });
const anySend = msg(GenericAuthorization, { msg: MsgSend.typeUrl });
const exec = (...msgs: Any[]) => msg(MsgExec, { grantee: hot.address, msgs });
const send = (amount: bigint | number, to = bob) =>
  msg(MsgSend, { fromAddress: olive.address, toAddress: to.address, amount: [stake(amount)] });
const grantsOf = (chain: TestChain) => chain.query(Query.grants, parties).grants;

const NO_GRANT = `failed to get grant with given granter: ${olive.address}, grantee: ${hot.address} & msgType: ${MsgSend.typeUrl} : authorization not found`;

test("a grantee acts for the granter until the grant is revoked", () => {
  const chain = new TestChain();
  assert.equal(
    eventLines(chain.send(olive, grant(anySend)).events).at(-1),
    `cosmos.authz.v1beta1.EventGrant grantee="${hot.address}" granter="${olive.address}" msg_type_url="${MsgSend.typeUrl}" msg_index=0`,
  );
  const events = eventLines(chain.send(hot, exec(send(1), send(2))).events);
  assert.ok(
    events.includes(
      `transfer recipient=${bob.address} sender=${olive.address} amount=2stake authz_msg_index=1 msg_index=0`,
    ),
  );
  chain.send(olive, msg(MsgRevoke, { ...parties, msgTypeUrl: MsgSend.typeUrl }));
  assert.equal(chain.refusal(hot, exec(send(1))), NO_GRANT);
});

test("a grant holds through the moment of its expiration, which a new grant replaces", () => {
  const chain = new TestChain();
  const end = GENESIS_TIME + 2n * HOUR;
  chain.send(olive, grant(anySend, end - HOUR));
  chain.send(olive, grant(anySend, end));
  chain.block({ after: end - chain.time - 5n * SECOND });
  chain.send(hot, exec(send(1)));
  assert.equal(chain.refusal(hot, exec(send(1))), NO_GRANT);
  assert.deepEqual(grantsOf(chain), []);
});

test("a send authorization counts down to nothing, and keeps to its recipients", () => {
  const chain = new TestChain();
  chain.send(olive, grant(msg(SendAuthorization, { spendLimit: [stake(100)], allowList: [bob.address] })));
  assert.equal(chain.refusal(hot, exec(send(1, carol))), `cannot send to ${carol.address} address: unauthorized`);
  chain.send(hot, exec(send(60)));
  assert.equal(chain.refusal(hot, exec(send(41))), "requested amount is more than spend limit: insufficient funds");
  assert.notEqual(chain.attempt(hot, exec(send(-1))).code, 0);
  chain.send(hot, exec(send(40)));
  assert.deepEqual(grantsOf(chain), []);
});

test("a stake authorization keeps to its tokens and its lists", () => {
  const chain = new TestChain();
  const permit = (terms: Partial<StakeAuthorization>) =>
    grant(msg(StakeAuthorization, { authorizationType: AuthorizationType.DELEGATE, ...terms }));
  const delegate = (to: typeof bob, amount: number) =>
    exec(msg(MsgDelegate, { delegatorAddress: olive.address, validatorAddress: to.valoper, amount: stake(amount) }));
  const barred = `cannot delegate/undelegate to ${bob.valoper} validator: unauthorized`;
  chain.send(olive, permit({ maxTokens: stake(100), allowList: { address: [alice.valoper] } }));
  assert.equal(chain.refusal(hot, delegate(bob, 1)), barred);
  chain.send(hot, delegate(alice, 70));
  assert.equal(chain.refusal(hot, delegate(alice, 31)), "negative coin amount: -1stake");
  chain.send(olive, permit({ denyList: { address: [bob.valoper] } }));
  assert.equal(chain.refusal(hot, delegate(bob, 1)), barred);
  const shouted = bob.valoper.toUpperCase();
  assert.equal(chain.refusal(hot, delegate({ ...bob, valoper: shouted }, 1)), barred.replace(bob.valoper, shouted));
  chain.send(hot, delegate(carol, 1000));
});

test("a grant is not passed on by wrapping one exec in another", () => {
  const chain = new TestChain();
  chain.send(olive, grant(anySend));
  assert.equal(
    chain.refusal(bob, msg(MsgExec, { grantee: bob.address, msgs: [exec(send(1))] })),
    `failed to get grant with given granter: ${hot.address}, grantee: ${bob.address} & msgType: ${MsgExec.typeUrl} : authorization not found`,
  );
});

test("a message holds at most 99 others, and at most nine deep", () => {
  const chain = new TestChain();
  chain.send(olive, grant(anySend));
  const nested = (depth: number): Any => (depth === 0 ? send(1) : exec(nested(depth - 1)));
  const wide = (count: number) => exec(...Array(count).fill(send(1)));
  chain.send(hot, nested(9), wide(99));
  const refusal = (message: Any) => chain.app.checkTx({ tx: chain.sign(hot, [message]), type: 0 }).log;
  assert.equal(refusal(nested(10)), "max depth exceeded: tx parse error");
  assert.equal(refusal(wide(100)), "call limit exceeded: tx parse error");
});

test("a failure inside quotes the message and keeps its code", () => {
  const chain = new TestChain();
  chain.send(olive, grant(anySend));
  const { code, log } = chain.attempt(hot, exec(send(10n ** 13n)));
  assert.equal(code, 5);
  assert.equal(
    log,
    `failed to execute message; message index: 0: failed to execute message; message from_address:"${olive.address}" to_address:"${bob.address}" amount:<denom:"stake" amount:"10000000000000" > : spendable balance 1000000000000stake is smaller than 10000000000000stake: insufficient funds`,
  );
});

test("a faulty grant is refused with its cause", () => {
  const chain = new TestChain();
  const faults = [
    [
      grant(anySend, GENESIS_TIME),
      "expiration must be after the current block time (2025-01-06T12:00:05Z), got 2025-01-06T12:00:00Z: expiration time of authorization should be more than current time",
    ],
    [grant(anySend, undefined, olive.address), "grantee and granter should be different"],
    [grant(msg(GenericAuthorization, { msg: "/no.Such" })), "/no.Such doesn't exist.: invalid type"],
    [grant(msg(SendAuthorization)), "spend limit cannot be nil: invalid coins"],
    [grant(msg(StakeAuthorization)), "unknown authorization type"],
  ] as const;
  for (const [message, error] of faults) assert.equal(chain.refusal(olive, message), error);
});

test("grants are listed by either party, and survive an export with their expiry", () => {
  const chain = new TestChain();
  chain.send(olive, grant(anySend, GENESIS_TIME + HOUR), grant(anySend, undefined, GOV));
  const copy = new TestChain({ appState: chain.export(), initialHeight: chain.height + 1n, time: chain.time });
  const given = () => copy.query(Query.granterGrants, { granter: olive.address }).grants.map(({ grantee }) => grantee);
  assert.deepEqual(given().sort(), [GOV, hot.address].sort());
  assert.deepEqual(
    copy.query(Query.granteeGrants, { grantee: hot.address }).grants.map(({ granter }) => granter),
    [olive.address],
  );
  copy.block({ after: HOUR });
  assert.deepEqual(given(), [GOV]);
});

test("a hot key opts a validator in", () => {
  const chain = new TestChain();
  const metadata = { name: "Alpha", description: "A chain", metadata: "{}" };
  chain.send(olive, msg(MsgCreateConsumer, { submitter: olive.address, chainId: "alpha-1", metadata }));
  const authorization = msg(GenericAuthorization, { msg: MsgOptIn.typeUrl });
  chain.send(bob, msg(MsgGrant, { granter: bob.address, grantee: hot.address, grant: { authorization } }));
  chain.send(hot, exec(msg(MsgOptIn, { consumerId: "0", providerAddr: bob.valoper, signer: bob.address })));
  const { validatorsProviderAddresses } = chain.query(Provider.queryConsumerChainOptedInValidators, {
    consumerId: "0",
  });
  assert.deepEqual(validatorsProviderAddresses, [bob.valcons]);
});
