// What every way of taking a fee shares.
import type { AccountAddress } from "../../crypto/address.ts";
import type { Coins } from "../../encoding/coins.ts";
import type { Any } from "../../encoding/protobuf/any.ts";
import { Panic, rethrow, withContext } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { Context } from "./context.ts";
import type { Submission } from "./tx-step.ts";

export interface FeeContext extends Context {
  readonly auth: { account(address: AccountAddress): unknown };
  /** Absent on a chain without fee grants. */
  readonly feegrant?: {
    useAllowance(granter: AccountAddress, grantee: AccountAddress, fee: Coins, messages: readonly Any[]): void;
  };
}

export function requirePositiveGas({ mode, block }: Context, { fee }: Submission): void {
  if (mode === "simulate" || block.height === 0n || fee.gasLimit > 0n) return;
  throw sdkErrors.invalidGasLimit("must provide positive gas");
}

function drawOnGranter(ctx: FeeContext, { fee, tx }: Submission, payer: AccountAddress, coins: Coins): AccountAddress {
  const { feegrant, addresses } = ctx;
  const { parse, format } = addresses.account;
  const granter = rethrow(
    () => parse(fee.granter),
    (reason) => new Panic(reason),
  );
  if (!feegrant) throw sdkErrors.invalidRequest("fee grants are not enabled");
  if (granter === payer) return granter;
  // The SDK prints the two addresses as raw bytes, which nobody can read.
  withContext(`${format(granter)} does not allow to pay fees for ${format(payer)}`, () =>
    feegrant.useAllowance(granter, payer, coins, tx.body.messages),
  );
  return granter;
}

/** The account that these coins of a fee must come from. If it is a granter's, they are taken off the allowance. */
export function settlePayer(ctx: FeeContext, submission: Submission, coins: Coins): AccountAddress {
  const [{ fee }, [firstSigner], { parse, format }] = [submission, submission.signers(), ctx.addresses.account];
  const named = fee.payer === "" && firstSigner ? firstSigner : parse(fee.payer);
  const payer = fee.granter === "" ? named : drawOnGranter(ctx, submission, named, coins);
  if (!ctx.auth.account(payer)) throw sdkErrors.unknownAddress(`fee payer address: ${format(payer)} does not exist`);
  return payer;
}
