import { type Input, Msg, type Params } from "#proto/cosmos/bank";
import { addCoins, equalCoins, validateDenom } from "../../encoding/coins.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { readAddress } from "../framework/addresses.ts";
import { requireAuthority } from "../framework/authority.ts";
import { requireSomeCoins } from "../framework/coins.ts";
import { routes } from "../framework/routes.ts";
import { debit } from "./balances.ts";
import type { BankContext } from "./context.ts";
import { errors } from "./errors.ts";
import { state } from "./state.ts";
import { deliver, requireSendEnabled, requireUnblocked, send } from "./transfers.ts";

export function validateParams({ sendEnabled }: Params): void {
  if (sendEnabled.length > 0) throw new Error("use of send_enabled in params is no longer supported");
}

/** One side of a multi-send. */
function leg(ctx: BankContext, role: string, { address, coins }: Input) {
  const account = readAddress({ parse: ctx.addresses.account.parseWithPlainError }, role, address);
  requireSomeCoins(coins);
  return { account, coins };
}

const requireDenom = (list: string, denom: string): void =>
  rethrow(
    () => validateDenom(denom),
    (reason) => sdkErrors.invalidRequest(`invalid ${list} denom ${JSON.stringify(denom)}: ${reason}`),
  );

export const messages = routes<BankContext, typeof Msg>(Msg, {
  send(ctx, { fromAddress, toAddress, amount }) {
    const from = readAddress(ctx.addresses.account, "from", fromAddress);
    const to = readAddress(ctx.addresses.account, "to", toAddress);
    requireSomeCoins(amount);
    requireSendEnabled(ctx, amount);
    requireUnblocked(ctx, to);
    send(ctx, from, to, amount);
  },

  multiSend(ctx, { inputs: [input, ...moreInputs], outputs }) {
    if (!input) throw errors.noInputs();
    if (moreInputs.length > 0) throw errors.multipleSenders();
    if (outputs.length === 0) throw errors.noOutputs();
    const payer = leg(ctx, "input", input);
    const payees = outputs.map((output) => leg(ctx, "output", output));
    if (!equalCoins(payer.coins, addCoins(payees.flatMap(({ coins }) => coins)))) throw errors.inputOutputMismatch();
    requireSendEnabled(ctx, payer.coins);
    for (const { account } of payees) requireUnblocked(ctx, account);

    if (ctx.sdk === "0.53") ctx.emit("message", { sender: input.address });
    debit(ctx, payer.account, payer.coins);
    if (ctx.sdk === "0.50") ctx.emit("message", { sender: input.address });
    for (const { account, coins } of payees) deliver(ctx, input.address, account, coins);
  },

  updateParams(ctx, { authority, params }) {
    requireAuthority(ctx, authority);
    validateParams(params);
    state.params.set(ctx, params);
  },

  setSendEnabled(ctx, { authority, sendEnabled, useDefaultFor }) {
    requireAuthority(ctx, authority);
    const repeated = firstRepeat(sendEnabled.map(({ denom }) => denom));
    if (repeated !== undefined)
      throw sdkErrors.invalidRequest(`duplicate denom entries found for ${JSON.stringify(repeated)}`);
    for (const { denom, enabled } of sendEnabled) {
      requireDenom("SendEnabled", denom);
      state.sendEnabled.set(ctx, denom, enabled);
    }
    for (const denom of useDefaultFor) {
      requireDenom("UseDefaultFor", denom);
      state.sendEnabled.delete(ctx, denom);
    }
  },
});
