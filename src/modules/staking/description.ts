import type { Description } from "#proto/cosmos/staking";
import { byteLength } from "../../encoding/bytes.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";

/** In an edit, this in place of a field keeps the field as it is. */
export const DO_NOT_MODIFY = "[do-not-modify]";

const FIELDS = [
  ["moniker", "moniker", 70],
  ["identity", "identity", 3000],
  ["website", "website", 140],
  ["securityContact", "security contact", 140],
  ["details", "details", 280],
] as const;

export function requireDescription(description: Description): void {
  if (FIELDS.every(([field]) => description[field] === "")) throw sdkErrors.invalidRequest("empty description");
}

export function validateDescriptionLengths(description: Description): void {
  for (const [field, name, limit] of FIELDS) {
    const length = byteLength(description[field]);
    if (length > limit) throw sdkErrors.invalidRequest(`invalid ${name} length; got: ${length}, max: ${limit}`);
  }
}

export function editDescription(current: Description, edit: Description): Description {
  const edited = { ...edit };
  for (const [field] of FIELDS) if (edit[field] === DO_NOT_MODIFY) edited[field] = current[field];
  validateDescriptionLengths(edited);
  return edited;
}
