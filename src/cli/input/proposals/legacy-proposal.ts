import { isJsonObject } from "../../../encoding/json/value.ts";
import { ExplainedError } from "../../../errors/explained-error.ts";
import { type Document, itemsOf, partOf } from "../documents/document.ts";
import { membersOf } from "../documents/field-names.ts";

/** The governance proposals that managed consumers before Interchain Security v6.1. */
export type LegacyKind = "addition" | "removal" | "modification" | "reward-denom" | "equivocation";

export interface LegacyProposal {
  readonly kind: LegacyKind;
  /** The object that has the proposal's own fields. */
  readonly content: Document;
  /** The objects around it, the innermost first, which may have its title and deposit. */
  readonly wrappers: readonly Document[];
}

/** Each kind's word in a type URL, and the fields that give it away without one. The first kind to match counts. */
const SIGNS: readonly (readonly [LegacyKind, string, readonly string[]])[] = [
  ["addition", "ConsumerAddition", ["initial_height", "spawn_time", "genesis_hash"]],
  ["removal", "ConsumerRemoval", ["stop_time"]],
  ["equivocation", "EquivocationProposal", ["equivocations"]],
  ["reward-denom", "ChangeRewardDenomsProposal", ["denoms_to_add", "denoms_to_remove"]],
  [
    "modification",
    "ConsumerModification",
    ["top_N", "validators_power_cap", "validator_set_cap", "allowlist", "denylist", "min_stake", "allow_inactive_vals"],
  ],
];

const hasAny = (object: Document, names: readonly string[]): boolean =>
  membersOf(object, names).some(({ name }) => name !== undefined);

function kindOf(content: Document): LegacyKind | undefined {
  const typeUrl = partOf(content, "@type").json;
  if (typeof typeUrl === "string") return SIGNS.find(([, word]) => typeUrl.includes(word))?.[0];
  const isOfToday = isJsonObject(partOf(content, "metadata").json) || hasAny(content, ["consumer_id", "messages"]);
  return isOfToday || !hasAny(content, ["title"])
    ? undefined
    : SIGNS.find(([, , names]) => hasAny(content, names))?.[0];
}

/** Finds a legacy proposal: bare, as it was submitted, or inside a gov proposal, as queries show it. */
export function findLegacyProposal(document: Document, wrappers: readonly Document[] = []): LegacyProposal | undefined {
  if (!isJsonObject(document.json)) return undefined;
  const kind = kindOf(document);
  if (kind) return { kind, content: document, wrappers };
  const messages = itemsOf(partOf(document, "messages"));
  const inner = [partOf(document, "proposal"), partOf(document, "content"), ...(messages.length === 1 ? messages : [])];
  return inner.map((part) => findLegacyProposal(part, [document, ...wrappers])).find(Boolean);
}

/** gaiad would drop nearly all of such a file, and send what is left. */
export function refuseLegacyProposal(document: Document): void {
  const legacy = findLegacyProposal(document);
  if (!legacy) return;
  throw new ExplainedError(`${document.source} is a legacy ${legacy.kind} proposal, which providers no longer take`, [
    "`icsd consumer convert FILE` writes today's form of it.",
  ]);
}
