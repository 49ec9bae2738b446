import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { isJsonObject } from "../../encoding/json/value.ts";
import { asConsumerId, type ConsumerId } from "./identifiers.ts";
import { readTextFields } from "./text-fields.ts";

/** The white space is the reference's: it is part of the packet. */
export const rewardMemo = (consumerId: string, chainId: string): string =>
  `{\n\t\t\t"provider": ${stringifyJson({ consumerId, chainId, memo: "ICS rewards" })}\n\t\t}`;

/**
 * The consumer that a transfer's memo names: `{"provider": {"consumerId": "0"}}`. A JSON object that names none gives
 * the empty id, which no consumer has. Any other memo gives `undefined`.
 */
export function consumerIdInMemo(memo: string): ConsumerId | undefined {
  try {
    const json = parseJson(memo) ?? {};
    if (!isJsonObject(json)) return undefined;
    const [id = ""] = readTextFields(json.provider ?? null, "RewardMemo", ["consumerId", "chainId", "memo"]);
    return asConsumerId(id);
  } catch {
    return undefined;
  }
}
