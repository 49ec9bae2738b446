// Reward denoms that the chain accepts, and that no token will ever have. Its rewards then stay in the pool.
import { Query as BankQuery } from "#proto/cosmos/bank";
import { Query as ChannelQuery } from "#proto/ibc/channel-query";
import { Query as ConnectionQuery } from "#proto/ibc/connection";
import { localDenom, parseDenomPath, VOUCHER_PREFIX } from "../../modules/transfer/denom.ts";
import type { ProviderView } from "../view.ts";
import { type Check, type Finding, warn } from "./finding.ts";

const HASH = /^(?:ibc\/)?([\da-f]{64})$/i;
const TRANSFER_PORT = "transfer";

/** The provider's ends of the transfer channels that lead to a consumer. */
async function transferChannels(view: ProviderView, consumerId: string | undefined): Promise<string[]> {
  const clientId = consumerId && (await view.findConsumer(consumerId))?.clientId;
  const reply = clientId ? await view.find(ConnectionQuery.clientConnections, { clientId }) : undefined;
  const lists = await Promise.all(
    (reply?.connectionPaths ?? []).map((connection) => view.ask(ChannelQuery.connectionChannels, { connection })),
  );
  return lists.flatMap(({ channels }) =>
    channels.flatMap((end) => (end.portId === TRANSFER_PORT ? end.channelId : [])),
  );
}

/** A token of the provider's own keeps its name when a consumer sends it back. */
async function checkBareDenom(
  view: ProviderView,
  field: string,
  denom: string,
  consumerId?: string,
): Promise<Finding[]> {
  const { amount } = await view.ask(BankQuery.supplyOf, { denom });
  if (amount.amount > 0n) return [];
  const paths = (await transferChannels(view, consumerId)).map((channel) => `${TRANSFER_PORT}/${channel}/${denom}`);
  const known = paths.map((path) => `For ${path}, write "${localDenom(parseDenomPath(path))}".`);
  const unknown = `With the provider's end of the channel, get its name from: icsd consumer denom-hash transfer/CHANNEL/${denom}`;
  const text = `${field} has ${denom}, but the provider has no such token: a consumer's arrives as ibc/HASH.`;
  return warn(text, ...(known.length > 0 ? known : [unknown]));
}

export const checkRewardDenoms = (
  view: ProviderView,
  field: string,
  denoms: readonly string[] = [],
  consumerId?: string,
): Check[] =>
  denoms.map((denom) => {
    const hash = HASH.exec(denom)?.[1];
    const right = hash ? VOUCHER_PREFIX + hash.toUpperCase() : localDenom(parseDenomPath(denom));
    if (right === denom) return hash ? [] : checkBareDenom(view, field, denom, consumerId);
    const form = hash ? "ibc/ and a hash in capitals" : "the hash of its path";
    return warn(`${field} has ${denom}, which no reward will match: a voucher's name is ${form}.`, `Write "${right}".`);
  });
