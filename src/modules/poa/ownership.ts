// Ownership moves in two steps, so that a mistyped address cannot leave the pool with an owner that nobody controls.

import type { MsgAcceptOwnership, MsgTransferOwnership } from "#proto/icsd/poa";
import type { AccountAddress, AddressCodecs } from "../../crypto/address.ts";
import { readAddress } from "../framework/addresses.ts";
import type { Context } from "../framework/context.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";

export function readAccount({ account }: AddressCodecs, role: string, text: string): AccountAddress {
  if (text === "") throw errors.emptyAddress(role);
  return readAddress(account, role, text);
}

export function requireOwner(ctx: Context, sender: string): void {
  const owner = state.owner.require(ctx);
  if (readAccount(ctx.addresses, "sender", sender) === owner) return;
  throw errors.notOwner(`expected ${ctx.addresses.account.format(owner)}, got ${sender}`);
}

/** Replaces any earlier candidate. */
export function transferOwnership(ctx: Context, { sender, newOwner }: MsgTransferOwnership): void {
  requireOwner(ctx, sender);
  state.candidateOwner.set(ctx, readAccount(ctx.addresses, "new owner", newOwner));
  ctx.emit("transfer_ownership", { owner: sender, candidate_owner: newOwner });
}

export function acceptOwnership(ctx: Context, { sender }: MsgAcceptOwnership): void {
  const account = readAccount(ctx.addresses, "sender", sender);
  const candidate = state.candidateOwner.get(ctx);
  if (candidate === undefined) throw errors.noTransfer();
  if (account !== candidate) {
    throw errors.notCandidate(`expected ${ctx.addresses.account.format(candidate)}, got ${sender}`);
  }
  state.owner.set(ctx, candidate);
  state.candidateOwner.delete(ctx);
  ctx.emit("accept_ownership", { owner: sender });
}

/** In bech32. The candidate is empty unless a transfer waits to be accepted. */
export function ownersOf(ctx: Context): { owner: string; candidateOwner: string } {
  const { format } = ctx.addresses.account;
  const candidate = state.candidateOwner.get(ctx);
  return { owner: format(state.owner.require(ctx)), candidateOwner: candidate ? format(candidate) : "" };
}
