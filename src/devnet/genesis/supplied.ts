// A consumer's genesis that its team wrote. Only what ties it to this devnet is changed.

import { type GenesisAccount, withAccounts } from "../../client/genesis/accounts.ts";
import { addressCodecs } from "../../crypto/address.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonObject, type JsonObject } from "../../encoding/json/value.ts";
import { formatTime, type Time } from "../../encoding/time.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { withRewardDenoms } from "../../modules/ccv/genesis-section.ts";

interface Ties {
  readonly chainId: string;
  readonly initialHeight?: bigint;
  readonly time: Time;
  /** The one that the devnet would have used, which has the provider's part in the form that the chain's app takes. */
  readonly ownState: JsonObject;
  readonly prefix: string;
  readonly relayer: readonly GenesisAccount[];
}

export function parseSupplied(text: string): JsonObject {
  const json = parseJson(text);
  if (isJsonObject(json)) return json;
  throw new Error("a genesis must be a JSON object");
}

function objectAt(parent: JsonObject, name: string): JsonObject {
  const member = parent[name];
  return isJsonObject(member) ? member : {};
}

/** The provider's state at the launch, which only a section with the provider's part in it has. */
const launchRootIn = (section: JsonObject) => ["provider", "consensus_state", "root"].reduce(objectAt, section).hash;

/** A file from before the launch is given the provider's part. One that has it runs as it is. */
function sectionToRun(written: JsonObject, own: JsonObject): JsonObject {
  if (!launchRootIn(written)) return withRewardDenoms(own, written);
  if (launchRootIn(written) === launchRootIn(own)) return written;
  throw new ExplainedError("the genesis has the provider's part of another launch", [
    "Put in this one's with: icsd consumer genesis ID --into FILE",
  ]);
}

/** That of the first account in the file, if it has one. */
export const prefixIn = (file: JsonObject): string | undefined =>
  /"address":"([a-z][a-z\d]*)1[^1"]{38,}"/.exec(stringifyJson(objectAt(file, "app_state").bank ?? null))?.[1];

/** A file that the provider's client would not follow is refused, since finding that out is what the run is for. */
export function suppliedGenesis(file: JsonObject, ties: Ties): JsonObject {
  const [appState, height] = [objectAt(file, "app_state"), String(file.initial_height ?? 1).replace(/^0$/, "1")];
  for (const [name, written, expected] of [
    ["chain_id", String(file.chain_id), ties.chainId],
    ["initial_height", height, String(ties.initialHeight ?? 1)],
  ]) {
    if (written !== expected)
      throw new Error(`the genesis has the ${name} ${written}, and the provider expects ${expected}`);
  }
  if (!isJsonObject(appState.ccvconsumer)) {
    throw new ExplainedError("the genesis has no ccvconsumer section", ["Check that it is a consumer's genesis."]);
  }
  const ccvconsumer = sectionToRun(appState.ccvconsumer, objectAt(ties.ownState, "ccvconsumer"));
  const app_state = withAccounts({ ...appState, ccvconsumer }, ties.relayer, addressCodecs(ties.prefix), {
    append: true,
  });
  return { ...file, genesis_time: formatTime(ties.time), app_state };
}
