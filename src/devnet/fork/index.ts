import { formatCoins } from "../../encoding/coins.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { formatTime } from "../../encoding/time.ts";
import { parseGenesis } from "../../engine/genesis.ts";
import { rehearseGenesis } from "../../engine/home-engine.ts";
import { failIn } from "../../errors/explained-error.ts";
import type { Home } from "../../home/home.ts";
import { consensusAddressesIn } from "../../home/signing-keys.ts";
import type { Node } from "../../node/node.ts";
import { applyOverride } from "../genesis/override.ts";
import type { GenesisPlan } from "../genesis/provider.ts";
import { installDevnet, type NewDevnet } from "../init.ts";
import { memberCalled, OPERATOR, validatorNames } from "../keys/members.ts";
import { forkGenesis } from "./genesis.ts";
import { STAND_IN } from "./mark.ts";
import { type ForkProgress, Source } from "./source.ts";

const USUAL_NAMES = [...validatorNames(4), OPERATOR];

export type NewFork = NewDevnet & {
  fork: { height: string; time: string; consumers: number; validators: number; gift: string; gas_price?: string };
};

/** Makes a home whose genesis is a copy of the node's chain. Nothing is touched until the copy is known to start. */
export async function forkDevnet(
  home: Home,
  node: Node,
  plan: GenesisPlan,
  onProgress: ForkProgress,
): Promise<NewFork> {
  const source = await Source.open(node, onProgress);
  const standIn = memberCalled(STAND_IN);
  const members = [...USUAL_NAMES.map(memberCalled), standIn];
  const { genesis: copied, gift, gasPrice, ...counts } = await forkGenesis(source, members, standIn);
  const genesis = plan.overrides.reduce(applyOverride, copied);
  // It is not validated as a new genesis is: governance can set what that would refuse.
  const hints = plan.overrides.length > 0 ? ["Check each --set."] : [];
  await rehearseGenesis(parseGenesis(genesis)).catch(failIn("no chain can start from the copy", hints));
  const sourceKeys = consensusAddressesIn(stringifyJson(copied));
  const devnet = await installDevnet(home, {
    genesis,
    validators: [],
    others: members,
    blockTime: plan.blockTime,
    daemon: gasPrice ? "gaiad" : plan.daemon,
    sourceKeys,
  });
  const { height, time } = source.stamp;
  const copy = { height: String(height), time: formatTime(time), ...counts, gift: formatCoins(gift) };
  return { ...devnet, fork: { ...copy, ...(gasPrice && { gas_price: formatCoins([gasPrice]) }) } };
}
