import assert from "node:assert/strict";
import { test } from "node:test";
import { MsgSubmitProposal } from "#proto/cosmos/gov";
import { MsgSoftwareUpgrade, Plan, Query } from "#proto/cosmos/upgrade";
import { query } from "../../src/client/query.ts";
import { toBase64 } from "../../src/encoding/bytes.ts";
import { msg } from "../support/chains/chain.ts";
import { GOV } from "../support/chains/governance.ts";
import { openConsumerNetwork, openNetwork } from "../support/devnets/network.ts";

for (const [setting, open] of Object.entries({ alone: openNetwork, "with a consumer": openConsumerNetwork })) {
  test(`a provider ${setting} halts for a planned upgrade, and goes on once the plan is applied`, async () => {
    const net = await open();
    const { devnet, provider } = net;
    await assert.rejects(devnet.upgrade({}), { message: "no upgrade is planned" });
    const height = provider.engine.chain.height + 40n;
    const messages = [
      msg(MsgSoftwareUpgrade, { authority: GOV, plan: Plan.create({ name: "v2", height, info: "link" }) }),
    ];
    const proposal = MsgSubmitProposal.create({ title: "Upgrade", summary: "To v2", messages });
    await devnet.pass({ proposal: toBase64(MsgSubmitProposal.encode(proposal)) });
    await assert.rejects(devnet.upgrade({}), {
      message: `the upgrade "v2" is not due until height ${height}`,
      hints: [
        `The chain halts for it after: icsd devnet advance --blocks ${height - 1n - provider.engine.chain.height}`,
      ],
    });

    const halt = { message: `UPGRADE "v2" NEEDED at height: ${height}: link` };
    await assert.rejects(net.advance("0s", 100), halt);
    await assert.rejects(net.delegate("bob", 1), halt);
    const status = await devnet.status();
    assert.deepEqual([status.halted, status.height], [true, String(height - 1n)]);
    await devnet.takeSnapshot({ name: "halted" });

    await devnet.upgrade({});
    assert.equal((await query(provider.node, Query.appliedPlan, { name: "v2" })).height, height);
    await net.delegate("bob", 1);
    assert.deepEqual(
      (await devnet.check()).flatMap(({ rules }) => rules.flatMap(({ faults }) => faults)),
      [],
    );
    await devnet.revert({ name: "halted" });
    await assert.rejects(net.advance(), halt);
  });
}
