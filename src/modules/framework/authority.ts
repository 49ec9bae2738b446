import { governanceOf } from "../../crypto/address.ts";
import { defineErrors, type ErrorKind } from "../../errors/chain-error.ts";
import type { Context } from "./context.ts";

/** Governance's error, which other modules raise too. */
export const { invalidSigner } = defineErrors("gov", {
  invalidSigner: [13, "expected gov account as only signer for proposal message"],
});

/** The account that may change parameters: governance's own. */
export const authorityOf = (ctx: Context): string => governanceOf(ctx.addresses);

export function requireAuthority(ctx: Context, signer: string, error: ErrorKind = invalidSigner): void {
  const authority = authorityOf(ctx);
  if (signer !== authority) throw error(`invalid authority; expected ${authority}, got ${signer}`);
}
