import assert from "node:assert/strict";
import { test } from "node:test";
import { openRunningHome } from "../support/devnets/running-home.ts";
import { mockNode, statusOf } from "../support/servers/mock-node.ts";

test("--check exits as monitoring plugins do, and prints the same in each format", async (context) => {
  const home = await openRunningHome();
  async function check(line: string, env = {}) {
    const { exitCode, stdout } = await home.run(`${line} --check -o json`, { env });
    return [exitCode, ...JSON.parse(stdout).problems.map(({ code }) => code)];
  }
  assert.deepEqual(await check("validator status alice"), [0]);
  assert.deepEqual(await check("validator status nobody"), [3, "check_failed"]);
  assert.deepEqual(await check("consumer status 0 --chain-id other-1"), [3, "wrong_chain"]);

  const other = await mockNode(context, { status: statusOf("other-1") });
  assert.deepEqual(await check("consumer status 0", { ICSD_CONSUMER_NODE: `0=${other.url}` }), [3, "wrong_chain"]);
  other.stop();
  assert.deepEqual(await check(`validator status alice --consumer-node 0=${other.url}`), [3, "node_unreachable"]);
  assert.deepEqual(await check(`validator status --node ${other.url} --from alice`), [3, "node_unreachable"]);
  assert.doesNotMatch(await home.failure("consumer status 0 --consumer-node http://127.0.0.1/token"), /token/);

  await home.output("devnet down bob --consumer 0");
  assert.deepEqual(await check("consumer status 0"), [2, "not_making_blocks"]);
  await home.send('staking edit-validator --new-moniker a"}\\\nb --from alice');
  const gauges = await home.output("consumer status 0 -o prometheus");
  assert.ok(gauges.includes('icsd_check_status{consumer_id="0"} 2\n'));
  assert.ok(gauges.includes('icsd_consumer_power{consumer_id="0",moniker="a\\"}\\\\ b",operator_address='));
  for (const line of gauges.trimEnd().split("\n"))
    assert.match(line, /^(# (HELP|TYPE) icsd_.*|icsd_\w+\{.*\} -?[\d.]+)$/);

  const listed = async (flags: string) => (await home.json(`consumer list ${flags}`)).consumers.length;
  assert.equal(await listed("--owner operator --phase launched"), 1);
  assert.deepEqual([await listed("--owner alice"), await listed("--phase stopped")], [0, 0]);
});
