// The client through which a chain talks to itself. It has no state and needs no proof: it looks in the store.
import { equalBytes, fromUtf8, toHex } from "../../../encoding/bytes.ts";
import { restBytes } from "../../../store/collections/keys.ts";
import { StoreMap } from "../../../store/collections/map.ts";
import { bytesValue } from "../../../store/collections/values.ts";
import type { Context } from "../../framework/context.ts";
import { clientErrors, proofErrors } from "../errors.ts";
import { splitId } from "../identifiers.ts";
import type { Claim } from "../proof/merkle-proof.ts";
import { STORE } from "../state.ts";

export const LOCALHOST_TYPE = "09-localhost";

/** The one connection over it, which every chain has from its genesis. */
export const LOCALHOST_CONNECTION = "connection-localhost";

/** Gaia's ibc-go gives it no number. */
export const LOCALHOST_IDS = { "0.50": `${LOCALHOST_TYPE}-0`, "0.53": LOCALHOST_TYPE };

export const isLocalhost = (clientId: string): boolean => (splitId(clientId)?.kind ?? clientId) === LOCALHOST_TYPE;

/** What a relayer sends in place of a proof. */
const SENTINEL = Buffer.of(1);

const wholeStore = new StoreMap(STORE, "", restBytes, bytesValue);

export function verifyLocally(ctx: Context, proof: Uint8Array, { store, key, value }: Claim): void {
  if (!equalBytes(proof, SENTINEL))
    throw proofErrors.invalidProof(`expected ${fromUtf8(SENTINEL)}, got ${fromUtf8(proof)}`);
  const [stored, path] = [wholeStore.get(ctx, toHex(key)), `{[${fromUtf8(store)} ${fromUtf8(key)}]}`];
  if (!value) {
    if (stored) throw clientErrors.nonMembershipFailed(`value found for path ${path}`);
  } else if (!stored) {
    throw clientErrors.membershipFailed(`value not found for path ${path}`);
  } else if (!equalBytes(stored, value)) {
    throw clientErrors.membershipFailed(`value provided does not equal value stored at path: ${path}`);
  }
}
