import { Msg, type Period } from "#proto/cosmos/vesting";
import type { AccountAddress } from "../../crypto/address.ts";
import { addCoins, type Coins } from "../../encoding/coins.ts";
import { sum } from "../../encoding/integer.ts";
import { splitTime } from "../../encoding/time.ts";
import { rethrow } from "../../errors/chain-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { type Vesting, validateVesting } from "../auth/vesting.ts";
import { readAddress } from "../framework/addresses.ts";
import { requireSomeCoins } from "../framework/coins.ts";
import type { Context } from "../framework/context.ts";
import type { Module } from "../framework/module.ts";
import { routes } from "../framework/routes.ts";

interface VestingContext extends Context {
  readonly auth: {
    account(address: AccountAddress): object | undefined;
    isBlocked(address: AccountAddress): boolean;
    createAccount(address: AccountAddress, kind: { vesting: Vesting }): void;
  };
  readonly bank: {
    requireSendEnabled(coins: Coins): void;
    send(from: AccountAddress, to: AccountAddress, coins: Coins): void;
  };
}

interface Parties {
  readonly from: AccountAddress;
  readonly to: AccountAddress;
  /** As the message spells it. */
  readonly toAddress: string;
}

const { invalidRequest } = sdkErrors;

const partiesOf = (ctx: Context, { fromAddress, toAddress }: Record<"fromAddress" | "toAddress", string>): Parties => ({
  from: readAddress(ctx.addresses.account, "'from'", fromAddress),
  to: readAddress(ctx.addresses.account, "'to'", toAddress),
  toAddress,
});

function checkPeriod({ length, amount }: Period, index: number): void {
  if (length < 1n)
    throw invalidRequest(`invalid period length of ${length} in period ${index}, length must be greater than 0`);
  requireSomeCoins(amount);
}

/** An account's kind never changes, so a schedule can only be given to an address that has none. */
function requireUnused(ctx: VestingContext, { to, toAddress }: Parties): void {
  if (ctx.auth.isBlocked(to)) throw sdkErrors.unauthorized(`${toAddress} is not allowed to receive funds`);
  if (ctx.auth.account(to)) throw invalidRequest(`account ${toAddress} already exists`);
}

const vestingOf = (schedule: Vesting["schedule"], originalVesting: Coins): Vesting => ({
  schedule,
  originalVesting,
  delegatedFree: [],
  delegatedVesting: [],
  startTime: 0n,
  endTime: 0n,
  vestingPeriods: [],
});

function openAccount(ctx: VestingContext, { from, to }: Parties, vesting: Vesting): void {
  ctx.auth.createAccount(to, { vesting });
  ctx.bank.send(from, to, vesting.originalVesting);
}

/** Opens accounts whose coins unlock over time. From then on they are auth's. */
export const vestingModule: Module<VestingContext> = {
  name: "vesting",
  messages: routes<VestingContext, typeof Msg>(Msg, {
    createVestingAccount(ctx, { amount, endTime, delayed, ...addresses }) {
      const parties = partiesOf(ctx, addresses);
      requireSomeCoins(amount);
      if (endTime <= 0n) throw invalidRequest("invalid end time");
      ctx.bank.requireSendEnabled(amount);
      requireUnused(ctx, parties);
      const startTime = delayed ? 0n : splitTime(ctx.block.time).seconds;
      openAccount(ctx, parties, { ...vestingOf(delayed ? "delayed" : "continuous", amount), startTime, endTime });
    },

    createPermanentLockedAccount(ctx, { amount, ...addresses }) {
      const parties = partiesOf(ctx, addresses);
      requireSomeCoins(amount);
      ctx.bank.requireSendEnabled(amount);
      requireUnused(ctx, parties);
      openAccount(ctx, parties, vestingOf("permanent", amount));
    },

    createPeriodicVestingAccount(ctx, { startTime, vestingPeriods, ...addresses }) {
      const parties = partiesOf(ctx, addresses);
      if (startTime < 1n) throw invalidRequest(`invalid start time of ${startTime}, length must be greater than 0`);
      vestingPeriods.forEach(checkPeriod);
      requireUnused(ctx, parties);
      const total = addCoins(vestingPeriods.flatMap(({ amount }) => amount));
      ctx.bank.requireSendEnabled(total);
      // An end that does not fit wraps round to before the start, as in the reference, and is refused for that.
      const endTime = BigInt.asIntN(64, startTime + sum(vestingPeriods.map(({ length }) => length)));
      const vesting = { ...vestingOf("periodic", total), startTime, endTime, vestingPeriods };
      rethrow(() => validateVesting(vesting), invalidRequest);
      openAccount(ctx, parties, vesting);
    },
  }),
};
