import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { Tx } from "#proto/cosmos/tx";
import { memberCalled } from "../../src/devnet/keys/members.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { distrustOf } from "../../src/server/caller.ts";
import { IMPERSONATION } from "../../src/tx/transaction.ts";
import { openGrpc } from "../support/servers/grpc.ts";
import { askHttp, openWebSocket, serveDevnet } from "../support/servers/server.ts";

test("a method answers alike by name, by position, in a batch and as a URL", async (context) => {
  const { rpc, call } = await serveDevnet(context);
  const { result } = await call("header", { height: "1" });
  assert.equal(result.header.chain_id, "provider");
  const body = JSON.stringify([
    { id: "a", method: "header", params: ["1"] },
    { method: "health" },
    { id: 2, method: "x" },
  ]);
  assert.deepEqual((await askHttp(rpc, { body })).json(), [
    { jsonrpc: "2.0", id: "a", result },
    { jsonrpc: "2.0", id: 2, error: { code: -32601, message: "Method not found" } },
  ]);
  const { hash } = (await call("block")).result.block_id;
  for (const path of ["header?height=1", 'header?height="1"', `header_by_hash?hash=0x${hash}`]) {
    assert.deepEqual((await askHttp(`${rpc}/${path}`)).json(), { jsonrpc: "2.0", id: -1, result });
  }
});

test("a bad or oversized request is refused in CometBFT's words, and the node goes on", async (context) => {
  const { rpc, call } = await serveDevnet(context);
  const refusal = async (path: string, body?: string, headers = {}) => {
    const reply = await askHttp(rpc + path, { body, headers });
    return `${reply.status} ${reply.json().error.code} ${reply.json().error.data}`;
  };
  const tooLarge = "400 -32600 error reading request body: http: request body too large";
  assert.equal(await refusal("", "", { "content-length": "1000001" }), tooLarge);
  assert.equal(await refusal("", " ".repeat(1_000_001), { "transfer-encoding": "chunked" }), tooLarge);
  assert.equal(await refusal("", "{"), "500 -32700 error unmarshaling request: unexpected end of JSON input");
  assert.equal(
    await refusal("", "[".repeat(500_000)),
    "500 -32700 error unmarshaling request: JSON nests deeper than 200 levels",
  );
  assert.equal(
    await refusal("", JSON.stringify(Array(11).fill({ id: 1, method: "health" }))),
    "200 -32600 batch request exceeds maximum (10) allowed number of requests",
  );
  assert.equal(
    await refusal("", '{"id":1,"method":"block","params":{"height":1}}'),
    '200 -32602 error converting json params to arguments: invalid 64-bit integer encoding "1", expected string',
  );
  assert.equal(
    await refusal("/block?height=9"),
    "500 -32603 height 9 must be less than or equal to the current blockchain height 1",
  );
  assert.equal(await refusal(`/tx_search?query="${"a".repeat(513)}"`), "500 -32603 maximum query length exceeded");
  assert.equal((await askHttp(`${rpc}/%zz`)).status, 404);
  assert.deepEqual((await call("health")).result, {});
});

test("headers, pages and query gas have their limits", async (context) => {
  const settings = { "rpc.max_header_bytes": "2000", "query-gas-limit": "100" };
  const { rpc, call } = await serveDevnet(context, { settings });
  assert.equal((await askHttp(`${rpc}/health`, { headers: { padding: "a".repeat(2000) } })).status, 431);
  await call("advance_blocks", { num_blocks: "120" });
  const { blocks, total_count } = (await call("block_search", { query: "block.height>0", per_page: "999" })).result;
  assert.deepEqual([blocks.length, total_count], [100, "121"]);
  assert.equal((await call("blockchain")).result.block_metas.length, 20);
  const { code, log } = (await call("abci_query", { path: "/cosmos.auth.v1beta1.Query/Accounts" })).result.response;
  assert.equal(code, 11);
  assert.match(log, /the query passed this node's gas limit: out of gas$/);
});

test("subscriptions are limited, and end when asked or when their connection does", async (context) => {
  const settings = { "rpc.max_subscription_clients": "1", "rpc.max_subscriptions_per_client": "2" };
  const node = await serveDevnet(context, { settings });
  const [first, second] = [await openWebSocket(context, node.rpc), await openWebSocket(context, node.rpc)];
  const [headers, txs] = [{ query: "tm.event='NewBlockHeader'" }, { query: "tm.event='Tx'" }];
  assert.equal((await first.call("subscribe", { query: "x" })).error.data, "failed to parse query: offset 1: EOF");
  await first.call("subscribe", headers);
  assert.equal((await first.call("subscribe", headers)).error.data, "already subscribed");
  await first.call("subscribe", txs);
  assert.equal((await first.call("subscribe", { query: "a=1" })).error.data, "max_subscriptions_per_client 2 reached");
  assert.equal((await second.call("subscribe", txs)).error.data, "max_subscription_clients 1 reached");

  await node.call("advance_blocks", { num_blocks: "1" });
  const { id, result } = await first.next();
  assert.deepEqual([id, result.query, result.events], [7, headers.query, { "tm.event": ["NewBlockHeader"] }]);
  await first.call("unsubscribe", headers);
  await node.call("advance_blocks", { num_blocks: "1" });
  assert.equal((await first.call("unsubscribe", headers)).error.data, "subscription not found");

  first.socket.send(" ".repeat(1_000_001));
  assert.equal((await once(first.socket, "close"))[0], 1009);
  await node.call("health");
  assert.deepEqual((await second.call("subscribe", txs)).result, {});
});

test("CometMock's methods move time, make blocks, and make a validator fail", async (context) => {
  const { call, status } = await serveDevnet(context);
  const before = Date.parse((await status()).time);
  const { new_time } = (await call("advance_time", { duration_in_seconds: "3600" })).result;
  assert.equal(Date.parse(new_time) - before, 3_605_000);
  await call("advance_blocks", { num_blocks: "2" });
  assert.equal(Date.parse((await status()).time) - before, 3_610_000);

  const [bob = "", carol] = ["bob", "carol"].map((name) => memberCalled(name).consensusKey.address.toUpperCase());
  const changed = await call("set_signing_status", { private_key_address: bob, status: "down" });
  assert.equal(changed.result.new_signing_status_map[bob], false);
  await call("cause_double_sign", { private_key_address: carol });
  const { validators } = await status();
  const named = (wanted: string) => validators.find(({ name }: { name: string }) => name === wanted);
  assert.deepEqual([named("bob").down, named("carol").standing], [true, "tombstoned"]);
  assert.equal((await call("advance_blocks", { num_blocks: "0" })).error.data, "num_blocks must be greater than 0");
  assert.equal(
    (await call("cause_double_sign", { private_key_address: "AB" })).error.data,
    "validator with address AB not found",
  );
});

test("only this machine's programs and listed pages may steer the chain", async (context) => {
  const node = await serveDevnet(context, { origins: ["https://*.listed.example"] });
  const steer = async (headers: Record<string, string>) =>
    (await askHttp(`${node.rpc}/advance_blocks?num_blocks=1`, { headers })).json().error?.data;
  const only = "advance_blocks is for callers on this machine's loopback only:";
  const unlisted = (origin: string) => `${only} cors_allowed_origins does not list the web origin "${origin}"`;
  assert.equal(await steer({ origin: "https://other.example" }), unlisted("https://other.example"));
  assert.equal(await steer({ referer: "https://other.example/page" }), unlisted("https://other.example"));
  assert.equal(await steer({ "sec-fetch-site": "cross-site" }), unlisted("null"));
  assert.equal(
    await steer({ host: "127.0.0.1.other.example" }),
    `${only} the request was for the host "127.0.0.1.other.example"`,
  );
  assert.equal(await steer({ "x-forwarded-for": "192.0.2.1" }), `${only} the request came through a proxy`);
  const page = await openWebSocket(context, node.rpc, "https://other.example");
  assert.equal((await page.call("advance_blocks", { num_blocks: "1" })).error.data, unlisted("https://other.example"));
  for (const name of ["advance_time", "set_signing_status", "cause_double_sign"]) {
    assert.match((await node.call(name, {}, { origin: "null" })).error.data, /loopback only/);
  }
  assert.equal(distrustOf("192.0.2.1", {}, ["*"]), "the request came from another address");
  assert.equal(await node.height(), 1);

  assert.equal(await steer({ origin: "https://app.listed.example" }), undefined);
  assert.equal(await steer({ "sec-fetch-site": "none", host: "localhost:26657" }), undefined);
  assert.equal(await node.height(), 3);
});

test("a page may read replies only if its origin is listed", async (context) => {
  const { rpc } = await serveDevnet(context, { origins: ["https://listed.example"] });
  const allowed = async (origin: string) =>
    (await askHttp(rpc, { method: "OPTIONS", headers: { origin } })).headers["access-control-allow-origin"];
  assert.equal(await allowed("https://listed.example"), "https://listed.example");
  assert.equal(await allowed("https://listed.example.other"), undefined);
});

test("no public port takes an impersonated transaction", async (context) => {
  const node = await serveDevnet(context);
  const tx = toBase64(Tx.encode(Tx.create({ signatures: [IMPERSONATION] })));
  const refusal = "an impersonated transaction is taken only from --impersonate: unauthorized";
  assert.equal((await node.call("broadcast_tx_sync", { tx })).result.log, refusal);
  assert.equal((await node.call("broadcast_tx_commit", { tx })).result.check_tx.log, refusal);
  assert.equal((await node.call("check_tx", { tx })).result.log, refusal);
  const request = { tx_bytes: tx, mode: "BROADCAST_MODE_SYNC" };
  const { reply } = await openGrpc(context, node.grpc).call("cosmos.tx.v1beta1.Service", "BroadcastTx", request);
  assert.equal(reply.tx_response.raw_log, refusal);
  const body = JSON.stringify(request);
  assert.equal((await askHttp(`${node.rest}/cosmos/tx/v1beta1/txs`, { body })).json().tx_response.raw_log, refusal);
});

test("check_tx gives a verdict, and leaves the transaction to be sent", async (context) => {
  const node = await serveDevnet(context);
  node.writeFile("unsigned.json", await node.output("tx slashing unjail --from alice --generate-only"));
  node.writeFile("signed.json", await node.output("tx sign unsigned.json --from alice"));
  const tx = (await node.output("tx encode signed.json")).trim();
  const { code, gas_wanted } = (await node.call("check_tx", { tx })).result;
  assert.deepEqual([code, gas_wanted, await node.height()], [0, "200000", 1]);
  assert.equal((await node.call("broadcast_tx_sync", { tx })).result.code, 0);
  assert.match((await node.call("check_tx", { tx })).result.log, /^account sequence mismatch, expected 2, got 1/);
});
