import { ConsumerInitializationParameters, PowerShapingParameters } from "#proto/ccv/provider";
import { MsgChangeRewardDenoms } from "#proto/ccv/provider-tx";
import { Coin } from "#proto/cosmos/base";
import { formatCoins } from "../../../encoding/coins.ts";
import { isJsonArray } from "../../../encoding/json/value.ts";
import { itemsOf, partOf } from "../documents/document.ts";
import { namesOf } from "../documents/field-names.ts";
import { readProtoMessage } from "../documents/message-reader.ts";
import type { FileNote } from "../documents/notes.ts";
import { structOf } from "../documents/struct-file.ts";
import type { LegacyKind, LegacyProposal } from "./legacy-proposal.ts";

/** What a legacy proposal of any kind says, besides its own parameters. */
export interface Heading {
  readonly chainId: string;
  readonly title: string;
  readonly summary: string;
  readonly deposit: string;
  /** On the fields that no proposal of its kind has. */
  readonly notes: readonly FileNote[];
}

const HEADING = ["@type", "authority", "chain_id", "title", "summary", "description", "deposit"];

const PARAMETERS: Readonly<Record<LegacyKind, readonly string[]>> = {
  addition: [...namesOf(ConsumerInitializationParameters), ...namesOf(PowerShapingParameters)],
  modification: namesOf(PowerShapingParameters),
  equivocation: ["equivocations"],
  removal: ["stop_time"],
  "reward-denom": namesOf(MsgChangeRewardDenoms),
};

export function readHeading({ kind, content, wrappers }: LegacyProposal): Heading {
  const own = structOf(content, "proposal", [...HEADING, ...PARAMETERS[kind]]);
  const layers = [own, ...wrappers.map((wrapper) => structOf(wrapper, "proposal", HEADING))];
  const first = (name: string) => layers.map((layer) => layer.text(name)).find(Boolean) ?? "";
  // A query shows the deposit as a list of coins.
  const total = wrappers.map((wrapper) => partOf(wrapper, "total_deposit")).find(({ json }) => isJsonArray(json));
  return {
    chainId: own.parsed("chain_id", (chainId) => {
      if (chainId === "" && kind !== "reward-denom" && kind !== "equivocation")
        throw new Error("the proposal has no chain_id");
      return chainId;
    }),
    title: first("title"),
    summary: first("description") || first("summary") || first("title"),
    deposit: total ? formatCoins(itemsOf(total).map((coin) => readProtoMessage(Coin, coin))) : first("deposit"),
    notes: own.notes.filter((note) => note.kind === "unknown"),
  };
}
