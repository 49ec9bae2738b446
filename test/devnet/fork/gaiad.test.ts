import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAnswersAsSource, openFork } from "../../support/devnets/fork.ts";
import { startGoNode } from "../../support/servers/go-node.ts";

const gaiad = process.env.GAIAD ?? "";
const skip = gaiad === "" && "GAIAD does not name gaiad's binary";

test("a fork of a running gaiad has its fee market, and refuses what it refuses", { skip }, async (t) => {
  const price =
    "--set app_state.feemarket.params.min_base_gas_price=0.02 --set app_state.feemarket.state.base_gas_price=0.02";
  const source = await startGoNode(t, gaiad, `--as gaiad ${price}`);
  await source.output("consumer new --consumer-chain-id pion-1 --spawn-time 1d -y");
  await source.send("provider create-consumer consumer.json --from operator --gas-prices 0.02uatom");
  const fork = await openFork(source.url);
  assert.equal(fork.made.gas_price, "0.020000000000000000uatom");
  assert.ok((await assertAnswersAsSource(fork)) > 5);

  const [{ operator_address: alice }] = (await fork.json("devnet status")).validators;
  async function verdict({ run }, line) {
    const { codespace, code, raw_log } = JSON.parse((await run(`tx provider opt-in 0 ${line} -y -o json`)).stdout);
    return [codespace, code, raw_log.replace(/, gas: \d+| \[\S+\]/g, "")];
  }
  for (const fee of ["--gas 200000", "--gas-prices 0.005uatom"]) {
    const there = await verdict(source, `--from alice ${fee}`);
    assert.notEqual(there[1], 0);
    assert.deepEqual(await verdict(fork, `--impersonate ${alice} ${fee}`), there);
  }
  await fork.send(`provider opt-in 0 --impersonate ${alice} --gas-prices 0.02uatom`);
  await fork.output("devnet advance --to spawn");
  await fork.output("devnet check");
});
