import { isBlank } from "../../encoding/blank.ts";
import { byteLength } from "../../encoding/bytes.ts";
import { parseUint64 } from "../../encoding/integer.ts";
import { withContext } from "../../errors/chain-error.ts";
import { hostErrors } from "./errors.ts";

function validateIdentifier(id: string, shortest: number, longest: number): void {
  if (isBlank(id)) throw hostErrors.invalidId("identifier cannot be blank");
  if (id.includes("/")) throw hostErrors.invalidId(`identifier ${id} cannot contain separator '/'`);
  const length = byteLength(id);
  if (length < shortest || length > longest) {
    throw hostErrors.invalidId(
      `identifier ${id} has invalid length: ${length}, must be between ${shortest}-${longest} characters`,
    );
  }
  if (!/^[\w.+\-#[\]<>]+$/.test(id)) {
    throw hostErrors.invalidId(
      `identifier ${id} must contain only alphanumeric or the following characters: '.', '_', '+', '-', '#', '[', ']', '<', '>'`,
    );
  }
}

/** The check takes, last, what to put in front of its error. */
function identifierCheck(shortest: number, longest: number): (id: string, context?: string) => void {
  return (id, context) => {
    const validate = () => validateIdentifier(id, shortest, longest);
    return context === undefined ? validate() : withContext(context, validate);
  };
}

export const validateClientId = identifierCheck(4, 64);
export const validateConnectionId = identifierCheck(10, 64);
export const validateChannelId = identifierCheck(8, 64);
export const validatePortId = identifierCheck(2, 128);

/** Splits an id such as this chain hands out: `channel-7`, `07-tendermint-0`. Another chain's ids may be of any form. */
export function splitId(id: string): { readonly kind: string; readonly number: bigint } | undefined {
  const [, kind, digits = ""] = /^(\w(?:[\w-]*\w)?)-(\d{1,20})$/.exec(id) ?? [];
  const number = parseUint64(digits);
  return kind === undefined || number === undefined ? undefined : { kind, number };
}

/** The number in an id of the given kind. */
export function numberOf(kind: string, id: string): bigint {
  const parts = splitId(id);
  if (parts?.kind !== kind) throw hostErrors.invalidId(`${kind} identifier is not in the format: \`${kind}-{N}\``);
  return parts.number;
}

/** For genesis: the counter must not hand out an id again. Like the reference, this lets the number 0 pass. */
export function requireUnusedNumber(kind: string, used: bigint, next: bigint): void {
  if (used === 0n || used < next) return;
  throw new Error(
    `next ${kind} sequence ${next} must be greater than maximum sequence used in ${kind} identifier ${used}`,
  );
}
