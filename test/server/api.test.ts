import assert from "node:assert/strict";
import { test } from "node:test";
import { Query as BankQuery } from "#proto/cosmos/bank";
import { Query as PoaQuery } from "#proto/icsd/poa";
import { NO_BYTES } from "../../src/encoding/bytes.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { openDevnetTerminal } from "../support/devnets/devnet.ts";
import { openGrpc } from "../support/servers/grpc.ts";
import { askHttp, serveDevnet } from "../support/servers/server.ts";

test("REST reads fields from the path and the query, at the height that is asked for", async (context) => {
  const node = await serveDevnet(context);
  const bob = (await node.output("keys show bob -a")).trim();
  const { txhash } = await node.send(`bank send alice ${bob} 7stake`);
  const get = async (path: string) => (await askHttp(`${node.rest}/cosmos/${path}`)).json();

  const balance = `${node.rest}/cosmos/bank/v1beta1/balances/${bob}/by_denom?denom=stake`;
  const [now, then] = [await askHttp(balance), await askHttp(balance, { headers: { "x-cosmos-block-height": "1" } })];
  assert.equal(now.json().balance.amount - then.json().balance.amount, 7);
  assert.equal(then.headers["grpc-metadata-x-cosmos-block-height"], "1");

  const first = await get("staking/v1beta1/validators?pagination.limit=3&pagination.countTotal=true&unknown=1");
  const rest = await get(`staking/v1beta1/validators?pagination.key=${encodeURIComponent(first.pagination.next_key)}`);
  assert.deepEqual([first.validators.length, first.pagination.total, rest.validators.length], [3, "4", 1]);
  assert.equal((await get("base/tendermint/v1beta1/blocks/latest")).block.header.height, "2");
  assert.equal((await get("base/node/v1beta1/status")).height, "2");
  assert.equal((await get("tx/v1beta1/txs?query=tx.height=2")).tx_responses[0].txhash, txhash);

  const { txs, block } = await get("tx/v1beta1/txs/block/2");
  const post = async (path: string, body: object) =>
    (await askHttp(`${node.rest}/cosmos/tx/v1beta1/${path}`, { body: JSON.stringify(body) })).json();
  assert.deepEqual(await post("encode", { tx: txs[0] }), { tx_bytes: block.data.txs[0] });
  assert.deepEqual(await post("decode", { tx_bytes: block.data.txs[0] }), { tx: txs[0] });
});

test("REST refuses with the reference's status, code and text", async (context) => {
  const { rest } = await serveDevnet(context, { settings: { "api.rpc-max-body-bytes": "100" } });
  const refusal = async (path: string, asked = {}) => {
    const reply = await askHttp(`${rest}/cosmos/${path}`, asked);
    return `${reply.status} ${reply.json().code} ${reply.json().message}`;
  };
  assert.equal(await refusal("nothing"), "501 12 Not Implemented");
  assert.equal(await refusal("gov/v1/proposals/9"), "404 5 proposal 9 doesn't exist");
  assert.equal(
    await refusal("gov/v1/proposals/x"),
    '400 3 type mismatch, parameter: proposal_id, error: strconv.ParseUint: parsing "x": invalid syntax',
  );
  assert.equal(await refusal("gov/v1/proposals?proposal_status=x"), "400 3 x is not a valid v1.ProposalStatus");
  assert.equal(
    await refusal("bank/v1beta1/params", { headers: { "x-cosmos-block-height": "9" } }),
    "500 2 codespace sdk code 26: invalid height: cannot query with height in the future; please provide a valid height",
  );
  assert.equal(await refusal("tx/v1beta1/txs"), "500 13 query cannot be empty");
  assert.equal(await refusal("tx/v1beta1/txs", { body: "{}" }), "400 3 invalid empty tx");
  assert.equal(await refusal("tx/v1beta1/txs", { body: " ".repeat(101) }), "400 3 http: request body too large");
  assert.equal(await refusal("%zz"), "400 3 URI malformed");
});

test("reflection describes every service that gRPC serves", async (context) => {
  const grpc = openGrpc(context, (await serveDevnet(context)).grpc);
  const listed = (await grpc.reflect({ listServices: "" }, "v1alpha")).listServicesResponse?.service ?? [];
  assert.ok(listed.some(({ name }) => name === "cosmos.tx.v1beta1.Service"));
  for (const { name } of listed) assert.equal((await grpc.schemaOf(name)).fullName, `.${name}`);
  assert.equal((await grpc.reflect({ fileContainingSymbol: "no.Such" })).errorResponse?.errorCode, 5);
});

test("gRPC refuses with a status, and goes on", async (context) => {
  const grpc = openGrpc(context, (await serveDevnet(context, { settings: { "grpc.max-recv-msg-size": "200" } })).grpc);
  const missing = grpc.call("cosmos.gov.v1.Query", "Proposal", { proposal_id: 9 });
  await assert.rejects(missing, { code: 5, details: "proposal 9 doesn't exist" });
  await assert.rejects(grpc.callRaw(BankQuery.params.path, Buffer.alloc(201)), { code: 8 });
  await assert.rejects(grpc.callRaw(BankQuery.balance.path, Buffer.of(10, 99)), { code: 2 });
  await assert.rejects(grpc.callRaw("/no.Such/Method", Buffer.of()), { code: 12 });
  assert.equal((await grpc.callRaw(BankQuery.params.path, Buffer.of())).height, "1");
});

test("a gRPC reply past its limit is refused", async (context) => {
  const { grpc } = await serveDevnet(context, { settings: { "grpc.max-send-msg-size": "4" } });
  const { callRaw } = openGrpc(context, grpc);
  assert.equal((await callRaw(BankQuery.params.path, NO_BYTES)).bytes.length, 4);
  await assert.rejects(callRaw(BankQuery.totalSupply.path, NO_BYTES), { code: 8 });
});

test("--grpc-addr asks that server, and not the home's chain", async (context) => {
  const node = await serveDevnet(context);
  const bob = (await node.output("keys show bob -a")).trim();
  await node.send(`bank send alice ${bob} 7stake`);
  const elsewhere = openTerminal();
  const grpc = `--grpc-addr ${node.grpc} --grpc-insecure`;
  for (const line of [
    `query bank balances ${bob}`,
    `query bank balances ${bob} --height 1`,
    "query staking validators --page-limit 3 --all",
  ]) {
    assert.equal(await elsewhere.output(`${line} ${grpc}`), await node.output(line));
  }
  const { stderr } = await elsewhere.run(`query gov proposal 9 ${grpc}`);
  assert.equal(stderr.split("\n")[0], "Error: rpc error: code = NotFound desc = proposal 9 doesn't exist");
});

test("gRPC and REST offer the queries of the app that runs now", async (context) => {
  const node = await serveDevnet(context);
  const grpc = openGrpc(context, node.grpc);
  const provisions = `${node.rest}/cosmos/mint/v1beta1/annual_provisions`;
  assert.equal((await askHttp(provisions)).status, 200);
  await assert.rejects(grpc.callRaw(PoaQuery.owner.path, NO_BYTES), /UNIMPLEMENTED/);

  const poa = await openDevnetTerminal("--poa --block-time 5s");
  node.writeFile("home/config/genesis.json", poa.readFile("home/config/genesis.json"));
  await node.output("devnet reset");
  await node.output("devnet advance");
  const { bytes } = await grpc.callRaw(PoaQuery.owner.path, NO_BYTES);
  assert.equal(PoaQuery.owner.response.decode(bytes).owner, (await node.output("keys show operator -a")).trim());
  assert.equal((await askHttp(provisions)).status, 501);
});
