import type { Denom, MsgTransfer } from "#proto/ibc/transfer";
import type { AccountAddress, AddressCodecs } from "../../crypto/address.ts";
import { isBlank } from "../../encoding/blank.ts";
import { byteLength } from "../../encoding/bytes.ts";
import { formatCoin } from "../../encoding/coins.ts";
import { rethrow, withContext } from "../../errors/chain-error.ts";
import { ibcErrors, v2Errors } from "../ibc/errors.ts";
import { validateChannelId, validatePortId } from "../ibc/identifiers.ts";
import { validateSigner } from "../ibc/message-checks.ts";
import type { TransferContext } from "./context.ts";
import { burnVoucher, coinOf, escrow, requireUnblocked } from "./custody.ts";
import { cameThrough, parseDenomHash, VOUCHER_PREFIX, validateIbcDenom } from "./denom.ts";
import { errors } from "./errors.ts";
import { emit } from "./events.ts";
import { TRANSFER } from "./identifiers.ts";
import { describeTransfer, encodeTransfer, validateMemo, validateTransfer } from "./packet.ts";
import { state } from "./state.ts";

const MAX_RECEIVER_BYTES = 2048;

/** The amount that stands for all that the sender can spend. */
const EVERYTHING = 2n ** 256n - 1n;

export function checkTransfer(message: MsgTransfer, addresses: AddressCodecs): void {
  const { sourcePort, sourceChannel, token, receiver } = message;
  validatePortId(sourcePort, `invalid source port ID ${sourcePort}`);
  validateChannelId(sourceChannel, `invalid source channel ID ${sourceChannel}`);
  const invalidToken = () => ibcErrors.invalidCoins(formatCoin(token));
  if (token.amount <= 0n) throw invalidToken();
  rethrow(() => validateIbcDenom(token.denom), invalidToken);
  validateSigner(message.sender, addresses);
  if (isBlank(receiver)) throw ibcErrors.invalidAddress("missing recipient address");
  if (byteLength(receiver) > MAX_RECEIVER_BYTES) {
    throw ibcErrors.invalidAddress(`recipient address must not exceed ${MAX_RECEIVER_BYTES} bytes`);
  }
  validateMemo(message.memo);
}

function amountToSend(ctx: TransferContext, sender: AccountAddress, { denom, amount }: MsgTransfer["token"]): bigint {
  if (amount !== EVERYTHING) return amount;
  const spendable = ctx.bank.spendableBalance(sender, denom);
  if (spendable === 0n) throw errors.invalidAmount(`empty spendable balance for ${denom}`);
  return spendable;
}

function fullNameOf(ctx: TransferContext, name: string): Denom {
  if (!name.startsWith(VOUCHER_PREFIX)) return { base: name, trace: [] };
  const hash = name.slice(VOUCHER_PREFIX.length);
  const denom = state.denoms.get(
    ctx,
    rethrow(() => parseDenomHash(hash), errors.invalidDenom),
  );
  if (!denom) throw errors.denomNotFound(hash);
  return denom;
}

function unknownChannel({ sourceChannel: id, timeoutTimestamp }: MsgTransfer): Error {
  if (timeoutTimestamp === 0n) return v2Errors.invalidTimeout("timeout must not be 0");
  return v2Errors.counterpartyNotFound(
    `send packet failed for source id: ${id}: counterparty not found for client: ${id}`,
  );
}

export function sendTransfer(ctx: TransferContext, message: MsgTransfer): { sequence: bigint } {
  if (!state.params.require(ctx).sendEnabled) throw errors.sendDisabled();
  const { token, receiver, memo, sourcePort, sourceChannel } = message;
  const sender = ctx.addresses.account.parseWithPlainError(message.sender);
  const [amount, denom] = [amountToSend(ctx, sender, token), fullNameOf(ctx, token.denom)];
  // Gaia's ibc-go keeps the sender as it was spelled, which may be in upper case.
  const senderText = ctx.sdk === "0.53" ? message.sender : ctx.addresses.account.format(sender);
  const transfer = { denom, amount, sender: senderText, receiver, memo };
  withContext("failed to validate ics20-1 packet data", () => validateTransfer(describeTransfer(transfer)));
  if (!ctx.ibc.channel({ portId: sourcePort, channelId: sourceChannel })) throw unknownChannel(message);

  // Whatever port the message names, tokens leave only by this module's own.
  const source = { portId: TRANSFER, channelId: sourceChannel };
  const coin = coinOf(denom, amount);
  state.params.reread(ctx);
  requireUnblocked(ctx, sender, "send");
  rethrow(() => ctx.bank.requireSendEnabled([coin]), errors.sendDisabled);
  if (cameThrough(denom, source)) burnVoucher(ctx, sender, coin);
  else escrow(ctx, source, sender, coin);

  const timeout = { height: message.timeoutHeight, timestamp: message.timeoutTimestamp };
  const sequence = ctx.ibc.sendPacket(source, timeout, encodeTransfer(transfer));
  ctx.transferHooks?.afterTransferSent(source, coin.denom);
  emit(ctx, "ibc_transfer", { ...describeTransfer(transfer) });
  return { sequence };
}
