// Checks that the messages of every part of IBC share.

import type { AddressCodecs } from "../../crypto/address.ts";
import { failingAs } from "../../errors/chain-error.ts";
import { authorityOf } from "../framework/authority.ts";
import type { Context } from "../framework/context.ts";
import { ibcErrors, proofErrors } from "./errors.ts";

export function validateSigner(signer: string, addresses: AddressCodecs): void {
  failingAs(ibcErrors.invalidAddress, "string could not be parsed as address", () =>
    addresses.account.parseWithPlainError(signer),
  );
}

export function requireGovernance(ctx: Context, signer: string): void {
  const authority = authorityOf(ctx);
  if (signer !== authority) throw ibcErrors.unauthorized(`expected ${authority}, got ${signer}`);
}

export function requireProof(proof: Uint8Array, name: string): void {
  if (proof.length === 0) throw proofErrors.invalidProof(`cannot submit an empty ${name}`);
}
