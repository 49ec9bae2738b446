// What a person at a terminal picks from, where a line lacks a consumer or a signer.
import type { ConsumerPhase } from "#proto/ccv/provider";
import type { Keyring } from "../../client/keyring/keyring.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { ProviderView } from "../../survey/view.ts";
import { phaseWord } from "../../survey/words.ts";
import { shortened, table } from "../../text/layout.ts";
import type { Connection } from "../chain/connection.ts";
import type { Prompts } from "../terminal/prompts.ts";

const NAME_WIDTH = 26;

/** The answer is a row's first cell. With no rows, it is typed. */
function pick(prompts: Prompts, question: string, rows: readonly (readonly [value: string, ...others: string[]])[]) {
  if (rows.length === 0) return prompts.text(question);
  const lines = table(rows.map(([value, ...others]) => [shortened(value, NAME_WIDTH), ...others]));
  const choices = rows.map(([value], index) => ({ value, name: lines[index] ?? value }));
  return prompts.choose(question, choices);
}

export async function chooseConsumer(prompts: Prompts, chain: Connection, fits: (phase: ConsumerPhase) => boolean) {
  const all = chain.isOffline ? [] : await new ProviderView(chain.node, chain.addresses).consumers().catch(() => []);
  // Other commands may have the home while the person thinks.
  await chain.release();
  const rows = all
    .filter(({ phase }) => fits(phase))
    .map(
      ({ consumerId, chainId, metadata, phase }) =>
        [consumerId, shortened(chainId, NAME_WIDTH), shortened(metadata.name, NAME_WIDTH), phaseWord(phase)] as const,
    );
  return pick(prompts, "Consumer", rows);
}

export async function chooseKey(prompts: Prompts, keyring: Keyring, { account }: AddressCodecs) {
  const rows = (await keyring.list()).map(({ name, address }) => [name, account.format(address)] as const);
  return pick(prompts, "Sign with", rows);
}
