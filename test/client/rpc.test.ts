import assert from "node:assert/strict";
import { test } from "node:test";
import { Chain, Query } from "#proto/ccv/provider-query";
import { Query as AuthQuery, BaseAccount } from "#proto/cosmos/auth";
import { BaseVestingAccount, DelayedVestingAccount } from "#proto/cosmos/vesting";
import { fetchAccount } from "../../src/client/account.ts";
import { openRpcNode } from "../../src/client/rpc/node.ts";
import { NO_BYTES } from "../../src/encoding/bytes.ts";
import { pack } from "../../src/encoding/protobuf/any.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import { type Handler, mockNode, refusing, serving, statusOf } from "../support/servers/mock-node.ts";

const { run, output, failure } = openTerminal();
const epoch = (url: string) => `query provider blocks-until-next-epoch --node ${url}`;
const fiveBlocks = serving(Query.queryBlocksUntilNextEpoch, () => ({ blocksUntilNextEpoch: 5n }));
const hangUp: Handler = (_, response) => void response.destroy();
const refuse = (words: string) => () => assert.fail(new Error(words));
const metadata = (status: string) =>
  `error in json rpc client, with http response metadata: (Status: ${status}, Protocol HTTP/1.1)`;

test("a node that is down is named, without the token in its URL, and nothing local stands in for it", async (t) => {
  const { host, stop } = await mockNode(t, {});
  stop();
  assert.equal(
    await failure(epoch(`http://user:secret@${host}/token`)),
    `Error: post failed: Post "http://${host}": dial tcp ${host}: connect: connection refused
  Nothing listens at ${host}. Start the node, or name another with --node.\n`,
  );
});

test("an address without a scheme is refused with the right one", async () => {
  assert.equal(
    await failure(epoch("127.0.0.1:1")),
    `Error: invalid node address "127.0.0.1:1"
  Give a URL that starts with tcp://, http://, https:// or unix://, such as tcp://127.0.0.1:1\n`,
  );
});

test("a home with no node and no chain says how to get either", async () => {
  assert.match(await failure("status"), /^Error: no chain to talk to: .*\n.*--node URL.*icsd devnet init\n$/);
});

test("https to a plain port says so", async (t) => {
  const { host } = await mockNode(t, {});
  assert.match(await failure(epoch(`https://${host}`)), /This port does not speak TLS/);
});

test("a silent node, or one that stops halfway, is given up on after --node-timeout", async (t) => {
  const halfway: Handler = (_, response) => void response.write("{");
  for (const abci_query of [() => undefined, halfway]) {
    const { url } = await mockNode(t, { abci_query });
    assert.match(
      await failure(`${epoch(url)} --node-timeout 50ms`),
      /deadline exceeded\n {2}The node did not answer within 50ms/,
    );
  }
});

test("a --node-timeout of 0 is no limit", async (t) => {
  const { url } = await mockNode(t, { abci_query: fiveBlocks });
  assert.equal(await output(`${epoch(url)} --node-timeout 0s`), 'blocks_until_next_epoch: "5"\n');
});

test("a read is tried again after a dropped connection and a busy gateway", async (t) => {
  const turns: Handler[] = [hangUp, (_, response) => void response.writeHead(503).end(), fiveBlocks];
  const { url, calls } = await mockNode(t, { abci_query: (...call) => turns.shift()?.(...call) });
  assert.equal(await output(epoch(url)), 'blocks_until_next_epoch: "5"\n');
  assert.equal(calls.length, 3);
});

test("a server that is not an RPC node is told apart, and not asked again", async (t) => {
  const { url, host, calls } = await mockNode(t, {
    abci_query: (_, response) => void response.writeHead(404).end("<html>"),
  });
  assert.equal(
    await failure(epoch(url)),
    `Error: ${metadata("404 Not Found")}. error unmarshalling: "<html>"
  http://${host} is not a CometBFT RPC server. That is usually on port 26657; 1317 is REST and 9090 is gRPC.\n`,
  );
  assert.equal(calls.length, 1);
});

test("a token is not repeated from a mistyped URL, a redirect or an error page", async (t) => {
  assert.match(await failure(epoch("127.0.0.1:1/secret")), /^Error: invalid node address "127.0.0.1:1\/\.\.\."/);
  assert.match(await failure(epoch("wss://me:secret@127.0.0.1:1")), /address "wss:\/\/\.\.\.@127.0.0.1:1"/);
  const { url, host } = await mockNode(t, {
    abci_query: (_, response) =>
      void response.writeHead(301, { location: `https://${host}${response.req.url}` }).end(`See ${response.req.url}`),
  });
  assert.equal(
    await failure(epoch(`${url}/secret?key=secret`)),
    `Error: ${metadata("301 Moved Permanently")}. error unmarshalling: "See /...?..."
  The node has moved to https://${host}/...?.... Give that as --node, if you trust it.\n`,
  );
});

test("a reply of the wrong shape is an error, not a crash", async (t) => {
  const { url } = await mockNode(t, { abci_query: () => ({ response: 5 }) });
  assert.match(await failure(epoch(url)), /^Error: error unmarshalling result of abci_query: \S+ is not an object\n/);
});

test("a node on a consumer chain is told apart by its chain id and its missing module", async (t) => {
  const abci_query = refusing(6, "unknown query path: unknown request");
  const { url } = await mockNode(t, { abci_query, status: statusOf("pion-1") });
  assert.equal(
    await failure(`${epoch(url)} --chain-id provider`),
    `Error: rpc error: code = Unknown desc = unknown query path: unknown request
  This node's chain has no provider module, or one from before this query was added.
  Check that --node names a provider chain, and not a consumer.
  The node is on the chain "pion-1", not "provider". Check --node and --chain-id.\n`,
  );
});

test("pruned state, pruned blocks and a missing index are each explained", async (t) => {
  const { url } = await mockNode(t, {
    abci_query: refusing(18, "failed to load state at height 2; version does not exist: invalid request"),
    block: refuse("height 2 is not available, lowest height is 7"),
    tx: refuse("transaction indexing is disabled"),
  });
  assert.match(
    await failure(`${epoch(url)} --height 2`),
    /code = InvalidArgument .*\n {2}The node has pruned the state/,
  );
  assert.match(await failure(`query block --type height 2 --node ${url}`), /is 7\n {2}The node has pruned that block/);
  assert.equal(
    await failure(`query tx AB --node ${url}`),
    `Error: ${metadata("200 OK")}. RPC error -32603 - Internal error: transaction indexing is disabled
  This node keeps no index to search. Use one that has indexer = "kv" in its config.toml.\n`,
  );
});

test("--all follows the pages at the first one's height, and without it the next key is pointed out", async (t) => {
  const heights: string[] = [];
  const abci_query = serving(Query.queryConsumerChains, ({ pagination }, height) => {
    heights.push(height);
    const at = pagination?.key[0] ?? 0;
    const nextKey = at < 2 ? Buffer.of(at + 1) : NO_BYTES;
    return { chains: [Chain.create({ consumerId: `${at}` })], pagination: { nextKey, total: 0n } };
  });
  const list = `query provider list-consumer-chains -o json --node ${(await mockNode(t, { abci_query })).url}`;
  const { chains, pagination } = JSON.parse(await output(`${list} --all`));
  assert.deepEqual(
    chains.map((chain: { consumer_id: string }) => chain.consumer_id),
    ["0", "1", "2"],
  );
  assert.deepEqual([pagination.next_key, heights], [null, ["0", "9", "9"]]);
  assert.equal((await run(list)).stderr, "There is more.\n  Pass --all for all of it, or --page-key AQ== to go on.\n");
});

test("a node that repeats a page does not keep --all going for ever", async (t) => {
  const abci_query = serving(Query.queryConsumerChains, () => ({ pagination: { nextKey: Buffer.of(1), total: 0n } }));
  const { url } = await mockNode(t, { abci_query });
  assert.match(await failure(`query provider list-consumer-chains --all --node ${url}`), /gives the same page/);
});

test("a validator set is read whole, past CometBFT's page of 100, and at one height", async (t) => {
  const asked: unknown[] = [];
  const { url } = await mockNode(t, {
    validators({ page, height }) {
      asked.push([page, height]);
      const validators = Array.from({ length: page === "1" ? 100 : 80 }, () => ({ voting_power: page }));
      return { block_height: "9", total: "180", validators };
    },
  });
  const validators = await (await openRpcNode(url, 10n * SECOND)).validators();
  assert.deepEqual([validators.length, validators[99]?.votingPower, validators[100]?.votingPower], [180, 1n, 2n]);
  assert.deepEqual(asked, [
    ["1", undefined],
    ["2", "9"],
  ]);
});

test("a vesting account's numbers are those of the account inside it", async (t) => {
  const baseAccount = BaseAccount.create({ accountNumber: 2n ** 60n, sequence: 4n });
  const account = pack(DelayedVestingAccount, { baseVestingAccount: BaseVestingAccount.create({ baseAccount }) });
  const { url } = await mockNode(t, { abci_query: serving(AuthQuery.account, () => ({ account })) });
  assert.deepEqual(await fetchAccount(await openRpcNode(url, 10n * SECOND), "a"), {
    accountNumber: 2n ** 60n,
    sequence: 4n,
  });
});
