import { type Chain, Query } from "#proto/ccv/provider-query";
import { Query as ClassicQuery } from "#proto/icsd/classic";
import { isUnserved, type Querier, QueryError, query, queryAll } from "../../client/query.ts";
import { isBlank } from "../../encoding/blank.ts";
import { explained } from "../../errors/explained-error.ts";
import { oneLine } from "../../text/layout.ts";
import { plainWords } from "../../text/plain-words.ts";

interface Asker {
  readonly isOffline: boolean;
  querier(): Promise<Querier>;
}

const MOST_SHOWN = 10;

/** Anyone may register any chain id, so there may be several. */
export async function consumersOfChain(command: Asker, chainId: string): Promise<Chain[]> {
  const { chains } = await queryAll(await command.querier(), Query.queryConsumerChains, {});
  return chains.filter((chain) => chain.chainId === chainId);
}

/** `3 (launched, "Pion")` */
export const describeConsumer = ({ consumerId, phase, metadata }: Chain): string =>
  oneLine(`${consumerId} (${plainWords(phase)}, ${JSON.stringify(metadata.name)})`);

/** A classic provider knows a consumer by its chain id too. For any other the text stays, to be refused as it is. */
export async function resolveChainId(command: Asker, typed: string): Promise<string> {
  if (isBlank(typed) || /^\d+$/.test(typed) || command.isOffline) return typed;
  try {
    return (await query(await command.querier(), ClassicQuery.consumerId, { chainId: typed })).consumerId;
  } catch (error) {
    if (error instanceof QueryError && !isUnserved(error)) throw error;
    return typed;
  }
}

/** What to say where a consumer id is not a number. It never fails, and has nothing to say of a number. */
export async function consumerIdHints(command: Asker, typed: unknown): Promise<string[]> {
  if (typeof typed !== "string" || isBlank(typed) || /^\d+$/.test(typed)) return [];
  const matches = command.isOffline ? [] : await consumersOfChain(command, typed).catch(() => []);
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

/** Throws the error of a message or a query, with the matching ids if it had a chain id for a consumer id. */
export async function failWithMatchingIds(command: Asker, request: unknown, error: unknown): Promise<never> {
  const hints = await consumerIdHints(command, Reflect.get(Object(request), "consumerId"));
  throw hints.length > 0 ? explained(error, hints) : error;
}
