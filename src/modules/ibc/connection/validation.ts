import type { Counterparty, Params } from "#proto/ibc/connection";
import { connectionErrors } from "../errors.ts";
import { validateClientId, validateConnectionId } from "../identifiers.ts";

export function validateCounterparty({ clientId, connectionId, prefix }: Counterparty): void {
  if (connectionId !== "") validateConnectionId(connectionId, "invalid counterparty connection ID");
  validateClientId(clientId, "invalid counterparty client ID");
  if (prefix.keyPrefix.length === 0) throw connectionErrors.invalidCounterparty("counterparty prefix cannot be empty");
}

export function validateConnectionParams({ maxExpectedTimePerBlock }: Params): void {
  if (maxExpectedTimePerBlock === 0n) throw new Error("MaxExpectedTimePerBlock cannot be zero");
}
