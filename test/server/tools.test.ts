// What relayers, monitors and scripts ask of any node.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Service as CometService } from "#proto/cosmos/comet";
import { Service as NodeService } from "#proto/cosmos/node";
import { StoredApp } from "../../src/app/stored-app.ts";
import { query } from "../../src/client/query.ts";
import { openRpcNode } from "../../src/client/rpc/node.ts";
import { SECOND } from "../../src/encoding/time.ts";
import { parseGenesis } from "../../src/engine/genesis.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { toyChain } from "../support/chains/engine.ts";
import { serveDevnet } from "../support/servers/server.ts";

test("Hermes's health check finds the node's prices and its versions by abci_query", async (t) => {
  const { rpc } = await serveDevnet(t, { settings: { "minimum-gas-prices": "0.25stake" } });
  const node = await openRpcNode(rpc, 30n * SECOND);
  assert.equal((await query(node, NodeService.config, {})).minimumGasPrice, "0.250000000000000000stake");
  const { buildDeps } = (await query(node, CometService.getNodeInfo, {})).applicationVersion;
  assert.deepEqual(
    buildDeps.map(({ path, version }) => `${path} ${version}`),
    [
      "github.com/cometbft/cometbft v0.38.17",
      "github.com/cosmos/cosmos-sdk v0.50.12",
      "github.com/cosmos/ibc-go/v10 v10.0.0",
    ],
  );
});

test("the consensus dumps name the next proposer, and who signed the last block", async (t) => {
  const { call, output } = await serveDevnet(t);
  await output("devnet down bob");
  await output("devnet advance");
  const { round_state: summary } = (await call("consensus_state")).result;
  const { round_state: dump, peers } = (await call("dump_consensus_state")).result;
  assert.equal(summary["height/round/step"], `${dump.height}/0/1`);
  assert.equal(summary.height_vote_set[0].prevotes_bit_array, "BA{4:____} 0/400 = 0.00");
  assert.match(dump.last_commit.votes_bit_array, /^BA\{4:x*_x*\} 300\/400 = 0.75$/);
  assert.deepEqual(peers, []);
  await output("devnet advance");
  const { header } = (await call("header")).result;
  assert.deepEqual([header.height, header.proposer_address], [dump.height, summary.proposer.address]);
});

test("a proposal counts each transaction with its tag and its length", async () => {
  const app = await StoredApp.open(new Database(memoryBackend()));
  const fitting = (maxTxBytes) => app.prepareProposal({ txs: [Buffer.alloc(100), Buffer.alloc(200)], maxTxBytes }).txs;
  assert.deepEqual(
    [101n, 102n, 304n, 305n].map((room) => fitting(room).length),
    [0, 1, 1, 2],
  );
});

test("the embedded engine takes no transaction that block.max_bytes has no room for", async () => {
  const genesis = () => parseGenesis({ chain_id: "toy-1", consensus_params: { block: { max_bytes: "2000" } } });
  const { send } = await toyChain({ genesis });
  assert.equal((await send("x".repeat(822))).code, 0);
  await assert.rejects(send("x".repeat(823)), { message: "tx pre check: tx size is too big: 826, max: 825" });
});
