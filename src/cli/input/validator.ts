import { type CommissionRates, MsgCreateValidator } from "#proto/cosmos/staking";
import { parseCoin } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { fitsInt, parseIntegerLiteral } from "../../encoding/integer.ts";
import { sdkErrors } from "../../encoding/sdk-errors.ts";
import { Flags } from "../command.ts";
import type { Shell } from "../shell.ts";
import { readJsonFile } from "./message-files.ts";
import { publicKeyFromJson, structOf } from "./typed-json.ts";

/** The flags for all of a validator's description but its moniker. Each is `absent` unless given. */
export const descriptionFlags = (absent: string) => ({
  identity: Flags.string({ default: absent, description: "The validator's identity, such as a Keybase id" }),
  website: Flags.string({ default: absent, description: "The validator's website" }),
  "security-contact": Flags.string({ default: absent, description: "Where to write about security" }),
  details: Flags.string({ default: absent, description: "Anything else that delegators should know" }),
});

export function readMinSelfDelegation(text: string): bigint {
  const amount = parseIntegerLiteral(text);
  if (amount !== undefined && fitsInt(amount)) return amount;
  throw sdkErrors.invalidRequest("minimum self delegation must be a positive integer");
}

export function readCommissionRates(rate: string, maxRate: string, maxChangeRate: string): CommissionRates {
  if ([rate, maxRate, maxChangeRate].includes("")) throw new Error("must specify all validator commission parameters");
  return { rate: Dec.fromString(rate), maxRate: Dec.fromString(maxRate), maxChangeRate: Dec.fromString(maxChangeRate) };
}

function required<T>(value: T | undefined, what: string): T {
  if (value === undefined || value === "") throw new Error(`must specify ${what}`);
  return value;
}

/** The file of `create-validator`: the whole message but for its sender. */
export const readValidatorFile = (shell: Shell, path: string): Promise<MsgCreateValidator> =>
  readJsonFile(shell, path, (json) => {
    const { text, member } = structOf(json, "internalVal");
    return MsgCreateValidator.create({
      value: parseCoin(required(text("amount"), "amount of coins to bond")),
      pubkey: publicKeyFromJson(required(member("pubkey"), "the JSON encoded pubkey")),
      description: {
        moniker: required(text("moniker"), "the moniker name"),
        identity: text("identity"),
        website: text("website"),
        securityContact: text("security"),
        details: text("details"),
      },
      commission: readCommissionRates(
        text("commission-rate"),
        text("commission-max-rate"),
        text("commission-max-change-rate"),
      ),
      minSelfDelegation: readMinSelfDelegation(required(text("min-self-delegation"), "minimum self delegation")),
    });
  });
