// A token that leaves for a new chain is locked in the channel's escrow, and a voucher is minted for it there. A voucher
// that goes back is burnt, and the token is released. So no chain can ever return more than it was sent.

import type { Coin } from "#proto/cosmos/base";
import type { Denom } from "#proto/ibc/transfer";
import { type AccountAddress, addressFromBytes, moduleAddress } from "../../crypto/address.ts";
import { sha256 } from "../../crypto/hash.ts";
import { validateDenom } from "../../encoding/coins.ts";
import { Panic, withContext } from "../../errors/chain-error.ts";
import { ibcErrors } from "../ibc/errors.ts";
import type { ChannelEnd } from "../ibc/port.ts";
import type { TransferContext } from "./context.ts";
import { denomPath, localDenom } from "./denom.ts";
import { TRANSFER, TRANSFER_VERSION } from "./identifiers.ts";
import { state } from "./state.ts";

export const escrowAddress = ({ portId, channelId }: ChannelEnd): AccountAddress =>
  addressFromBytes(sha256(`${TRANSFER_VERSION}\0${portId}/${channelId}`).subarray(0, 20));

export function coinOf(denom: Denom, amount: bigint): Coin {
  const coin = { denom: localDenom(denom), amount };
  validateDenom(coin.denom);
  return coin;
}

export function requireUnblocked(ctx: TransferContext, address: AccountAddress, action: "send" | "receive"): void {
  if (address === moduleAddress(TRANSFER) || !ctx.bank.isBlocked(address)) return;
  throw ibcErrors.unauthorized(`${ctx.addresses.account.format(address)} is not allowed to ${action} funds`);
}

function changeEscrowed(ctx: TransferContext, denom: string, change: bigint): void {
  const total = (state.escrowed.get(ctx, denom) ?? 0n) + change;
  if (total < 0n) throw new Panic("negative coin amount");
  if (total === 0n) state.escrowed.delete(ctx, denom);
  else state.escrowed.set(ctx, denom, total);
}

export function escrow(ctx: TransferContext, end: ChannelEnd, from: AccountAddress, coin: Coin): void {
  ctx.bank.send(from, escrowAddress(end), [coin]);
  changeEscrowed(ctx, coin.denom, coin.amount);
}

export function release(ctx: TransferContext, end: ChannelEnd, to: AccountAddress, coin: Coin): void {
  withContext(
    "unable to unescrow tokens, this may be caused by a malicious counterparty module or a bug: " +
      "please open an issue on counterparty module",
    () => ctx.bank.send(escrowAddress(end), to, [coin]),
  );
  changeEscrowed(ctx, coin.denom, -coin.amount);
}

export function mintVoucher(ctx: TransferContext, to: AccountAddress, coin: Coin): void {
  ctx.bank.mint(TRANSFER, [coin]);
  ctx.bank.send(moduleAddress(TRANSFER), to, [coin]);
}

export function burnVoucher(ctx: TransferContext, from: AccountAddress, coin: Coin): void {
  ctx.bank.sendToModule(from, TRANSFER, [coin]);
  ctx.bank.burn(TRANSFER, [coin]);
}

/** Tells the bank where a voucher came from, for wallets to show. */
export function describeVoucher(ctx: TransferContext, denom: Denom): void {
  const path = denomPath(denom);
  ctx.bank.setDenomMetadata({
    description: `IBC token from ${path}`,
    denomUnits: [{ denom: denom.base, exponent: 0, aliases: [] }],
    base: localDenom(denom),
    display: path,
    name: `${path} IBC token`,
    symbol: denom.base.toUpperCase(),
    uri: "",
    uriHash: "",
  });
}
