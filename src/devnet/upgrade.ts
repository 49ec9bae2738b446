import { Query } from "#proto/cosmos/upgrade";
import { StoredApp } from "../app/stored-app.ts";
import { query } from "../client/query.ts";
import { ExplainedError } from "../errors/explained-error.ts";
import { consumerIdOf } from "./genesis/classic.ts";
import type { Network } from "./network.ts";
import { advance } from "./time/advance.ts";

/** Does what a chain's validators do once it has halted for an upgrade, and makes the block at which it halted. */
export async function applyUpgrade(network: Network, consumer: string | undefined): Promise<void> {
  const guest = consumer === undefined ? undefined : network.find(await consumerIdOf(network, consumer));
  const { engine, node } = guest ? (await network.open(guest)).chain : network.provider;
  await engine.amend(async ({ app, tip }) => {
    if (!(app instanceof StoredApp)) throw new Error("this chain's app is another program, which must upgrade itself");
    const { plan } = await query(node, Query.currentPlan, {});
    if (!plan) {
      throw new ExplainedError("no upgrade is planned", ["Governance plans one by passing a MsgSoftwareUpgrade."]);
    }
    if (plan.height > tip.nextHeight) {
      throw new ExplainedError(`the upgrade ${JSON.stringify(plan.name)} is not due until height ${plan.height}`, [
        `The chain halts for it after: icsd devnet advance --blocks ${plan.height - tip.nextHeight}`,
      ]);
    }
    await app.planRestart();
  });
  await advance(network, { skip: 0n, blocks: 1 });
}
