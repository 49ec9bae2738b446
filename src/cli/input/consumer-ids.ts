import { type Chain, Query } from "#proto/ccv/provider-query";
import { Query as ClassicQuery } from "#proto/icsd/classic";
import { isUnserved, QueryError, query, queryAll } from "../../client/query.ts";
import { isBlank } from "../../encoding/blank.ts";
import { oneLine } from "../../text/layout.ts";
import { plainWords } from "../../text/words.ts";
import type { Connection } from "../chain/connection.ts";
import type { Context } from "../framework/context.ts";

const MOST_SHOWN = 10;

/** Anyone may register any chain id, so there may be several. */
export async function consumersOfChain(chain: Connection, chainId: string): Promise<Chain[]> {
  const { chains } = await queryAll(await chain.querier(), Query.queryConsumerChains, {});
  return chains.filter((consumer) => consumer.chainId === chainId);
}

/** `3 (launched, "Pion")` */
export const describeConsumer = ({ consumerId, phase, metadata }: Chain): string =>
  oneLine(`${consumerId} (${plainWords(phase)}, ${JSON.stringify(metadata.name)})`);

/** Only a classic provider knows a consumer by its chain id too. */
async function classicConsumerId(chain: Connection, chainId: string): Promise<string | undefined> {
  try {
    return (await query(await chain.querier(), ClassicQuery.consumerId, { chainId })).consumerId;
  } catch (error) {
    if (error instanceof QueryError && !isUnserved(error)) throw error;
    return undefined;
  } finally {
    // What comes next may wait for a passphrase, or for a pipe from a command that needs this home.
    await chain.release();
  }
}

/** What to say where a consumer id is not a number. It never fails, and has nothing to say of a number. */
export async function consumerIdHints(chain: Connection, typed: unknown): Promise<string[]> {
  if (typeof typed !== "string" || isBlank(typed) || /^\d+$/.test(typed)) return [];
  const matches = chain.isOffline ? [] : await consumersOfChain(chain, typed).catch(() => []);
  if (matches.length === 0) {
    return ["A consumer id is a number, not a chain id. `icsd query provider list-consumer-chains` shows both."];
  }
  const ids = matches.slice(-MOST_SHOWN).map(describeConsumer);
  return matches.length === 1
    ? [`${typed} is a chain id. Its consumer id is ${ids[0]}.`]
    : [
        `${typed} is a chain id, which ${matches.length} consumers have. The latest consumer ids are:`,
        ...ids.map((id) => `  ${id}`),
      ];
}

/** Text that names no consumer stays, to be refused in the daemon's words. That error then lists the ids that fit. */
export async function resolveConsumerId(context: Context, chain: Connection, typed: string): Promise<string> {
  if (isBlank(typed) || /^\d+$/.test(typed)) return typed;
  const id = chain.isOffline ? undefined : await classicConsumerId(chain, typed);
  if (id === undefined) context.explainFailure(() => consumerIdHints(chain, typed));
  return id ?? typed;
}
