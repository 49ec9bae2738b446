// Which consumers have to do with a validator, in a number of requests that does not depend on how many there are.
import { Query } from "#proto/ccv/provider-query";
import { RpcError } from "../../client/rpc/errors.ts";
import { attributeOf } from "../../modules/framework/events.ts";
import { topNThreshold } from "../../modules/provider/power-shaping.ts";
import { state } from "../../modules/provider/state.ts";
import { MAX_PAGE_SIZE } from "../../node/pages.ts";
import { readEntries } from "../store.ts";
import type { Entrant, ProviderView } from "../view.ts";

/** The provider forgets an opt-out at the next epoch, although the consumer may not have heard of it yet. */
async function latestOptOuts(view: ProviderView, { operator }: Entrant): Promise<string[]> {
  const query = `opt_out.provider_validator_address='${operator}'`;
  try {
    const { items } = await (await view.node()).searchTxs({ query, page: 1, perPage: MAX_PAGE_SIZE, orderBy: "desc" });
    const events = items.flatMap(({ result }) => result.events).filter(({ type }) => type === "opt_out");
    return events.flatMap((event) => attributeOf(event, "consumer_id") ?? []);
  } catch (error) {
    // A node that keeps no index refuses.
    if (error instanceof RpcError) return [];
    throw error;
  }
}

/** The test passes a few consumers that turn out not to concern the validator. */
export async function concernTest(view: ProviderView, validator: Entrant) {
  if (await view.isClassic()) return () => true;
  const node = await view.node();
  const providerAddress = view.addresses.consensus.format(validator.address);
  const [{ consumerIds: obliged }, optIns, keys, optOuts, { active }] = await Promise.all([
    view.ask(Query.queryConsumerChainsValidatorHasToValidate, { providerAddress }),
    readEntries(node, state.optedIn),
    readEntries(node, state.consumerKey),
    latestOptOuts(view, validator),
    view.roster(),
  ]);
  const chosen = [...optIns, ...keys].flatMap(([[id, address]]) => (address === validator.address ? [id] : []));
  const ids = new Set([...obliged, ...chosen, ...optOuts]);
  return ({ consumerId, topN }: { consumerId: string; topN: number }): boolean => {
    const threshold = topNThreshold(active, topN);
    return ids.has(consumerId) || (threshold !== undefined && validator.power >= threshold);
  };
}
