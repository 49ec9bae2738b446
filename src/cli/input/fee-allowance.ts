import { AllowedMsgAllowance, BasicAllowance, PeriodicAllowance } from "#proto/cosmos/feegrant";
import { parseCoins } from "../../encoding/coins.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { parseTime, SECOND, type Time } from "../../encoding/time.ts";
import { explained, messageOf } from "../../errors/explained-error.ts";
import { parseTypedTime } from "../../text/typed-times.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import { accountArgument } from "./query-arguments.ts";

export const granterArgument = accountArgument({
  required: true,
  description: "The address or key's name of the account that pays",
});

export const granteeArgument = accountArgument({
  required: true,
  description: "The address or key's name of the account whose fees are paid",
});

export const allowanceFlags = {
  "spend-limit": Flags.string({ default: "", description: "The most that is paid in all (default: no limit)" }),
  expiration: Flags.string({ default: "", description: "When the allowance ends, such as 2030-01-31T12:00:00Z" }),
  period: Flags.int64({ default: 0n, description: "The seconds after which --period-limit may be spent again" }),
  "period-limit": Flags.string({ default: "", description: "The most that is paid in one --period" }),
  "allowed-messages": Flags.list({ description: "The type URLs of the only messages that are paid for" }),
};

type AllowanceFlags = FlagValues<typeof allowanceFlags>;

/** What nobody can read gets gaiad's error. */
function readExpiration(text: string): Time {
  try {
    return parseTypedTime(text);
  } catch (advice) {
    try {
      return parseTime(text);
    } catch (error) {
      throw explained(error, [messageOf(advice)]);
    }
  }
}

async function periodic(basic: BasicAllowance, flags: AllowanceFlags, now: () => Promise<Time>): Promise<Any> {
  const [period, limit] = [flags.period * SECOND, parseCoins(flags["period-limit"])];
  if (period <= 0n) throw new Error("period clock was not set");
  if (limit.length === 0) throw new Error("period limit was not set");
  const periodReset = (await now()) + period;
  if (basic.expiration !== undefined && periodReset > basic.expiration) {
    throw new Error(`period (${flags.period}) cannot reset after expiration (${flags.expiration})`);
  }
  return pack(PeriodicAllowance, { basic, period, periodReset, periodSpendLimit: limit, periodCanSpend: limit });
}

/** What `tx feegrant grant` allows. The first period starts `now`. */
export async function readAllowance(flags: AllowanceFlags, now: () => Promise<Time>): Promise<Any> {
  const spendLimit = parseCoins(flags["spend-limit"]);
  const basic = { spendLimit, expiration: flags.expiration === "" ? undefined : readExpiration(flags.expiration) };
  const isPeriodic = flags.period > 0n || flags["period-limit"] !== "";
  const allowance = isPeriodic ? await periodic(basic, flags, now) : pack(BasicAllowance, basic);
  const allowedMessages = flags["allowed-messages"];
  return allowedMessages.length > 0 ? pack(AllowedMsgAllowance, { allowance, allowedMessages }) : allowance;
}
