import { isBlank } from "../../encoding/blank.ts";
import { readUint64 } from "../../encoding/strconv.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { ccvErrors } from "./errors.ts";

export const PROVIDER_PORT = "provider";
export const CONSUMER_PORT = "consumer";
export const CCV_VERSION = "1";

/** The provider's number for a consumer, in decimal. It is never given out twice. */
export type ConsumerId = string & { readonly role: "consumer id" };

/** What a chain calls itself. Several consumers may have the same. */
export type ChainId = string & { readonly role: "chain id" };

/** Gives text the role that the caller knows it to have. */
export const asConsumerId = (text: string): ConsumerId => text as ConsumerId;
export const asChainId = (text: string): ChainId => text as ChainId;

export function parseConsumerId(text: string): ConsumerId {
  if (isBlank(text)) throw ccvErrors.invalidConsumerId("consumer id cannot be blank");
  failingAs(ccvErrors.invalidConsumerId, `consumer id (${text}) cannot be parsed`, () => readUint64(text));
  return asConsumerId(text);
}
