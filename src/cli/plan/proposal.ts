// The file that `tx gov submit-proposal` and `devnet pass` take.

import { existsSync } from "node:fs";
import { Query } from "#proto/cosmos/gov";
import { type Querier, query } from "../../client/query.ts";
import { formatCoins } from "../../encoding/coins.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { toProtoJson } from "../../encoding/json/to-proto.ts";
import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { Any } from "../../encoding/protobuf/any.ts";
import { attempt } from "../../errors/attempt.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { readText, writeAtomically } from "../../home/files.ts";
import type { ConsumerPlan } from "../../plan/consumer.ts";
import type { Streams } from "../terminal/streams.ts";

const GENERATED_TITLE = /^Update consumer \d+ \(.*\)$/;

export const fileText = (json: JsonObject): string => `${stringifyJson(json, { indent: 2, escapeHtml: false })}\n`;

export async function proposalFor(node: Querier, { consumerId, chainId, changes, proposal }: ConsumerPlan) {
  const { params } = await query(node, Query.params, { paramsType: "deposit" });
  return {
    title: `Update consumer ${consumerId} (${chainId})`,
    summary: `Changes ${changes.map(({ field }) => field).join(", ")}.`,
    metadata: "",
    deposit: formatCoins(params?.minDeposit ?? []),
    expedited: false,
    messages: proposal.map((message) => toProtoJson(Any, message)),
  };
}

/** A person goes on to write the title and the summary, and a second run must not undo that. */
export function writeProposal(io: Streams, file: string, proposal: JsonObject): void {
  const path = io.resolvePath(file);
  if (existsSync(path)) {
    const json = attempt(() => parseJson(readText(path)));
    const old = isJsonObject(json) ? json : {};
    const [had, wanted] = [old, proposal].map(({ messages = null }) => stringifyJson(messages, { sortKeys: true }));
    if (had === wanted) return;
    if (!GENERATED_TITLE.test(String(old.title)) || !/^Changes [\w., ]+\.$/.test(String(old.summary))) {
      throw new ExplainedError(`${file} exists, and holds something else`, [
        "The rest is done. Run this again with another file as --proposal.",
      ]);
    }
  }
  writeAtomically(path, fileText(proposal));
}
