// Who signs with which key on a consumer. Addresses are in bech32, under the provider's prefix.

import { Query } from "#proto/ccv/provider-query";
import { type Querier, query } from "../client/query.ts";
import type { Hex } from "../encoding/bytes.ts";
import { state } from "../modules/provider/state.ts";
import { readEntries } from "./store.ts";

/** The address of the key that a validator has given a consumer, or else of its own. */
export async function signerOn(node: Querier, consumerId: string, providerAddress: string): Promise<string> {
  const { consumerAddress } = await query(node, Query.queryValidatorConsumerAddr, { consumerId, providerAddress });
  return consumerAddress || providerAddress;
}

/** The provider address of the validator that assigned this key, even if it has replaced it since. Empty if none did. */
export const assignerOn = async (node: Querier, consumerId: string, consumerAddress: string): Promise<string> =>
  (await query(node, Query.queryValidatorProviderAddr, { consumerId, consumerAddress })).providerAddress;

/** The same on every consumer at once, with addresses in hex. */
export async function assignersAnywhere(node: Querier, address: Hex): Promise<Hex[]> {
  const assignments = await readEntries(node, state.validatorByConsumerAddress);
  return assignments.flatMap(([[, signer], validator]) => (signer === address ? [validator] : []));
}
