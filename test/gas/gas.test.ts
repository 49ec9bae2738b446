// Each history's transactions must cost what they cost on the daemon, in a block and in a simulation. The files beside
// this one hold the daemons' figures. With PD or GAIAD set they are checked against it, and with RECORD written anew.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { MsgExec } from "#proto/cosmos/authz";
import { Service, TxRaw } from "#proto/cosmos/tx";
import { RequestQuery } from "#proto/tendermint/abci";
import { App } from "../../src/app/app.ts";
import { gaiaChain } from "../../src/app/gaia.ts";
import { providerChain } from "../../src/app/provider.ts";
import { NO_BYTES } from "../../src/encoding/bytes.ts";
import { unpack } from "../../src/encoding/protobuf/any.ts";
import { startBinary } from "../../src/engine/binary-app.ts";
import { homeAt } from "../../src/home/home.ts";
import { Database } from "../../src/store/database/database.ts";
import { memoryBackend } from "../../src/store/database/memory.ts";
import { decodeTx } from "../../src/tx/transaction.ts";
import { stake } from "../support/chains/chain.ts";
import { ProviderChain } from "../support/chains/provider-chain.ts";
import { openTerminal } from "../support/cli/terminal.ts";
import * as accounts from "./accounts.ts";
import * as consumers from "./consumers.ts";
import { decree, holdVotes } from "./governance.ts";
import * as ibc from "./ibc.ts";
import * as staking from "./stake.ts";

const HISTORIES = { ...accounts, ...staking, holdVotes, decree, ...consumers, ...ibc };
const GAS_PER_BYTE = 10n;

class PayingChain extends ProviderChain {
  /** The reference has neither authz nor fee grants. */
  hasGrants = this.app.blueprint === gaiaChain;

  sign(signer, messages, fee = {}) {
    return super.sign(signer, messages, { fee: { amount: [stake(10_000_000)], ...fee } });
  }
}

/** What consensus asked of the chain in each history. */
function requestsOf(t, blueprint) {
  const [starts, blocks] = ["initChain", "finalizeBlock"].map((name) => t.mock.method(App.prototype, name).mock);
  const requests = Object.entries(HISTORIES).map(([name, live]) => {
    // Equal powers let three validators sign a fork.
    const validators = live === consumers.punishFork ? { alice: 1e6, bob: 1e6, carol: 1e6, dave: 1e6 } : undefined;
    const chain = new PayingChain({ blueprint, validators });
    live(chain);
    const own = ({ calls }) => calls.filter((call) => call.this === chain.app).map((call) => call.arguments[0]);
    return { name, start: own(starts)[0], blocks: own(blocks) };
  });
  t.mock.restoreAll();
  return requests;
}

function nameOf(message) {
  const name = message.typeUrl.split(".Msg").at(-1);
  const carried = unpack(MsgExec, message)?.msgs;
  return carried ? `${name}(${carried.map(nameOf)})` : name;
}

/** Proofs hold icsd's own hashes, so the figures leave out what a transaction's bytes cost. */
const beyondSize = (gas, tx) => gas - GAS_PER_BYTE * BigInt(tx.length);

async function simulate(app, signed) {
  const { path, request, response } = Service.simulate;
  const txBytes = TxRaw.encode({ ...TxRaw.decode(signed), signatures: [NO_BYTES] });
  const { code, value } = await app.query(RequestQuery.create({ path, data: request.encode({ txBytes }) }));
  return code === 0 ? beyondSize(response.decode(value).gasInfo.gasUsed, txBytes) : "-";
}

/** A line a transaction: its messages, its code, and its gas in a block and in a simulation. */
async function bill(app, { name, start, blocks }) {
  const lines = [`# ${name}`];
  await app.initChain(start);
  for (const block of blocks) {
    const estimates = [];
    for (const tx of block.txs) estimates.push(await simulate(app, tx));
    const { txResults } = await app.finalizeBlock(block);
    await app.commit();
    for (const [index, tx] of block.txs.entries()) {
      const [{ code, gasUsed }, { messages }] = [txResults[index], decodeTx(tx).body];
      lines.push(`${messages.map(nameOf)} ${code} ${beyondSize(gasUsed, tx)} ${estimates[index]}`);
    }
  }
  return lines;
}

async function billOfDaemon(binary, history) {
  const terminal = openTerminal();
  await terminal.output(`init node --chain-id ${history.start.chainId}`);
  const { app, close } = await startBinary(binary, homeAt(terminal.home));
  return bill(app, history).finally(close);
}

for (const [daemon, variable, blueprint] of [
  ["reference", "PD", providerChain],
  ["gaiad", "GAIAD", gaiaChain],
]) {
  const [file, binary] = [new URL(`${daemon}.txt`, import.meta.url), process.env[variable]];
  const recorded = () => readFileSync(file, "utf8").trimEnd().split("\n");

  test(`the figures of ${daemon} are true`, { skip: !binary && `${variable} is not set` }, async (t) => {
    const lines = [];
    for (const history of requestsOf(t, blueprint)) lines.push(...(await billOfDaemon(binary, history)));
    if (process.env.RECORD) writeFileSync(file, `${lines.join("\n")}\n`);
    assert.deepEqual(lines, recorded());
  });

  test(`every message costs what it does on ${daemon}`, async (t) => {
    const lines = [];
    for (const history of requestsOf(t, blueprint)) {
      lines.push(...(await bill(new App(blueprint, new Database(memoryBackend())), history)));
    }
    assert.deepEqual(lines, recorded());
  });
}
