// What a plan would cost and bring about, as plain data.

import { MsgExec } from "#proto/cosmos/authz";
import type { Tx } from "#proto/cosmos/tx";
import { formatCoins } from "../../encoding/coins.ts";
import { type Any, unpack } from "../../encoding/protobuf/any.ts";
import type { Plan } from "../../plan/changes.ts";
import type { Forecast } from "../../survey/advice/forecast.ts";
import type { Review } from "../../survey/advice/review.ts";
import { keyText } from "../../survey/words.ts";

/** `plan -o json`. */
export type Preview = ReturnType<typeof previewOf>;

const typesOf = (messages: readonly Any[]): string[] =>
  messages.flatMap((message) => [message.typeUrl, ...typesOf(unpack(MsgExec, message)?.msgs ?? [])]);

/** A consumer that both a transaction and the proposal change has two forecasts, of which one follows the other. */
function endToEnd(forecasts: readonly Forecast[]): Forecast[] {
  const whole = new Map<string, Forecast>();
  for (const each of forecasts) {
    whole.set(each.consumer.id, { ...each, before: whole.get(each.consumer.id)?.before ?? each.before });
  }
  return [...whole.values()];
}

function setOf({ consumer, before, after }: Forecast) {
  const everyone = new Map([...after, ...before].map((member) => [member.operator, member.name]));
  const validators = Array.from(everyone, ([operator, moniker]) => {
    const [old, next] = [before, after].map((set) => set.find((member) => member.operator === operator));
    return {
      moniker,
      operator_address: operator,
      before: old ? String(old.power) : null,
      after: next ? String(next.power) : null,
      new_key: old !== undefined && next !== undefined && keyText(old.key) !== keyText(next.key),
    };
  });
  return { consumer_id: consumer.id, validators };
}

/** Only the first transaction can be tried, and `first` is that one with its gas and fee. */
export function previewOf(plan: Plan, first: Tx | undefined, review: Pick<Review, "findings" | "forecasts">) {
  return {
    changes: plan.changes,
    transactions: plan.transactions.map(({ purpose, messages }, at) => {
      const fee = at === 0 ? first?.authInfo?.fee : undefined;
      return {
        purpose,
        messages: typesOf(messages),
        gas: fee ? String(fee.gasLimit) : null,
        fee: fee ? formatCoins(fee.amount) : null,
      };
    }),
    proposal: plan.proposal.length > 0,
    validator_sets: endToEnd(review.forecasts).map(setOf),
    findings: review.findings.map(({ level, text, hints }) => ({ level, text, hints })),
  };
}
