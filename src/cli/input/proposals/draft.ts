import { MsgChangeRewardDenoms, MsgRemoveConsumer, MsgUpdateConsumer } from "#proto/ccv/provider-tx";
import { formatCoins, parseCoins } from "../../../encoding/coins.ts";
import { toProtoJson } from "../../../encoding/json/to-proto.ts";
import type { JsonObject } from "../../../encoding/json/value.ts";
import { findType } from "../../../encoding/protobuf/registry.ts";
import { ExplainedError } from "../../../errors/explained-error.ts";
import type { Prompts } from "../../terminal/prompts.ts";

const TYPE_URLS = new Map([
  ["update-consumer", MsgUpdateConsumer.typeUrl],
  ["remove-consumer", MsgRemoveConsumer.typeUrl],
  ["change-reward-denoms", MsgChangeRewardDenoms.typeUrl],
  ["community-pool-spend", "/cosmos.distribution.v1beta1.MsgCommunityPoolSpend"],
  ["software-upgrade", "/cosmos.upgrade.v1beta1.MsgSoftwareUpgrade"],
  ["cancel-software-upgrade", "/cosmos.upgrade.v1beta1.MsgCancelUpgrade"],
]);

const KINDS = ["text", ...TYPE_URLS.keys()];

/** Every field at its zero value, with governance as the signer. */
function skeletonsOf(kind: string, governance: string): JsonObject[] {
  if (kind === "text") return [];
  const type = findType(TYPE_URLS.get(kind) ?? kind);
  const signer = type?.fields.find((field) => field.signer);
  if (type && signer)
    return [{ "@type": type.typeUrl, ...toProtoJson(type, type.create()), [signer.name]: governance }];
  throw new ExplainedError(`${JSON.stringify(kind)} is no kind of proposal`, [
    `Give one of ${KINDS.join(", ")}, or a message's type URL.`,
  ]);
}

function filled(text: string): string {
  if (text.trim() === "") throw new Error("A proposal's title and summary cannot be empty.");
  return text;
}

type Given = Readonly<Partial<Record<"type" | "title" | "summary" | "deposit", string | undefined>>>;

/** Asks for what is not given. `metadata` is the document that a proposal's own `metadata` may link to. */
export async function draftProposal(prompts: Prompts, given: Given, governance: string) {
  const ask = async <T>(preset: string | undefined, question: string, read: (text: string) => T) =>
    preset === undefined ? prompts.value(question, undefined, read) : read(preset);
  const choices = [...KINDS, "other"].map((name) => ({ name, value: name }));
  const kind = given.type ?? (await prompts.choose("Kind of proposal", choices));
  const messages = await ask(kind === "other" ? undefined : kind, "Type URL", (text) => skeletonsOf(text, governance));
  const title = await ask(given.title, "Title", filled);
  const summary = await ask(given.summary, "Summary", filled);
  const deposit = formatCoins(await ask(given.deposit, "Deposit", parseCoins));
  return {
    proposal: { title, summary, metadata: messages.length > 0 ? "" : title, deposit, expedited: false, messages },
    metadata: { title, authors: [], summary, details: "", proposal_forum_url: "", vote_option_context: "" },
  };
}
