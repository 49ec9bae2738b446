import { GenericAuthorization } from "#proto/cosmos/authz";
import { SendAuthorization } from "#proto/cosmos/bank";
import type { Coin } from "#proto/cosmos/base";
import { AuthorizationType, StakeAuthorization } from "#proto/cosmos/staking";
import { Query } from "#proto/cosmos/staking-query";
import { query } from "../../client/query.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { parseCoin, parseCoins } from "../../encoding/coins.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { firstRepeat } from "../../structures/lists.ts";
import type { Connection } from "../chain/connection.ts";
import { Flags, type FlagValues } from "../framework/command.ts";
import type { Directory } from "./directory.ts";
import { readAccount } from "./tx-arguments.ts";
import { findValidatorInstead } from "./validator-names.ts";

export const authorizationFlags = {
  "msg-type": Flags.string({ default: "", description: "For generic: the type URL of the message that is allowed" }),
  "spend-limit": Flags.string({ default: "", description: "The most that may be sent or staked, in all" }),
  "allow-list": Flags.list({ description: "For send: the only addresses that may be paid" }),
  "allowed-validators": Flags.list({ description: "For staking: the only validators that may be used" }),
  "deny-validators": Flags.list({ description: "For staking: the validators that may not be used" }),
};

type AuthorizationFlags = FlagValues<typeof authorizationFlags>;

const STAKING_KINDS = new Map<string, AuthorizationType>([
  ["delegate", AuthorizationType.DELEGATE],
  ["unbond", AuthorizationType.UNDELEGATE],
  ["redelegate", AuthorizationType.REDELEGATE],
]);

const limitTooLow = () => new Error("spend-limit should be greater than zero");

function sendAuthorization(addresses: AddressCodecs, flags: AuthorizationFlags): Any {
  const spendLimit = parseCoins(flags["spend-limit"]);
  if (spendLimit.length === 0 || spendLimit.some(({ amount }) => amount === 0n)) throw limitTooLow();
  const repeated = firstRepeat(flags["allow-list"]);
  if (repeated !== undefined) throw new Error(`duplicate address ${repeated} in allow-list`);
  const allowList = flags["allow-list"].map((address) => readAccount(addresses, address));
  return pack(SendAuthorization, { spendLimit, allowList });
}

async function readStakeLimit(chain: Connection, text: string): Promise<Coin> {
  const limit = parseCoin(text);
  const { bondDenom } = (await query(await chain.node(), Query.params, {})).params;
  if (limit.denom !== bondDenom) {
    throw new Error(`invalid denom ${limit.denom}; coin denom should match the current bond denom ${bondDenom}`);
  }
  if (limit.amount === 0n) throw limitTooLow();
  return limit;
}

async function stakeAuthorization(
  directory: Directory,
  authorizationType: AuthorizationType,
  flags: AuthorizationFlags,
): Promise<Any> {
  const { operator } = directory.addresses;
  async function operatorOf(text: string): Promise<string> {
    try {
      return operator.format(operator.parseWithPlainError(text));
    } catch (refusal) {
      return (await findValidatorInstead(directory, text, refusal)).operatorAddress;
    }
  }
  const listOf = async (typed: readonly string[]) =>
    typed.length === 0 ? undefined : { address: await Promise.all(typed.map(operatorOf)) };
  const maxTokens =
    flags["spend-limit"] === "" ? undefined : await readStakeLimit(directory.chain, flags["spend-limit"]);
  const [allowList, denyList] = [await listOf(flags["allowed-validators"]), await listOf(flags["deny-validators"])];
  if (!allowList && !denyList) throw sdkErrors.invalidRequest("both allowed & deny list cannot be empty");
  if (allowList && denyList) throw sdkErrors.invalidRequest("cannot set both allowed & deny list");
  return pack(StakeAuthorization, StakeAuthorization.create({ maxTokens, allowList, denyList, authorizationType }));
}

/** What `tx authz grant` allows, from its word for the kind and that kind's flags. */
export async function readAuthorization(directory: Directory, kind: string, flags: AuthorizationFlags): Promise<Any> {
  if (kind === "generic") return pack(GenericAuthorization, { msg: flags["msg-type"] });
  if (kind === "send") return sendAuthorization(directory.addresses, flags);
  const stakingKind = STAKING_KINDS.get(kind);
  if (stakingKind) return stakeAuthorization(directory, stakingKind, flags);
  throw new ExplainedError(`invalid authorization type, ${kind}`, [
    "The types are send, delegate, unbond, redelegate, and generic with --msg-type.",
  ]);
}
