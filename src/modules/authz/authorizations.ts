import { GenericAuthorization } from "#proto/cosmos/authz";
import { MsgSend, SendAuthorization } from "#proto/cosmos/bank";
import type { Coin } from "#proto/cosmos/base";
import {
  AuthorizationType,
  MsgBeginRedelegate,
  MsgCancelUnbondingDelegation,
  MsgDelegate,
  MsgUndelegate,
  StakeAuthorization,
} from "#proto/cosmos/staking";
import { coversCoins, formatCoin, subtractCoins } from "../../encoding/coins.ts";
import { type Any, pack } from "../../encoding/protobuf/any.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import type { GasMeter } from "../../store/collections/gas.ts";
import { firstRepeat } from "../../structures/lists.ts";
import { errors as bankErrors } from "../bank/errors.ts";
import { errors } from "./errors.ts";

const GAS_PER_LIST_ENTRY = 10;

/** Leave to send one type of message, within limits. */
interface Authorization {
  readonly typeUrl: string;
  validate(): void;
  /** Takes a message of that type. Throws if it is beyond the limits, and otherwise says what is left of them. */
  use(message: Any, gas: GasMeter): Any | "unchanged" | "used up";
}

/** An address may be written in upper case too. The SDK compares texts, and so lets that form past a deny list. */
function isListed(list: readonly string[], address: string, gas: GasMeter, location: string): boolean {
  const index = list.findIndex((entry) => entry.toLowerCase() === address.toLowerCase());
  gas.consume(GAS_PER_LIST_ENTRY * (index < 0 ? list.length : index + 1), location);
  return index >= 0;
}

const generic = ({ msg }: GenericAuthorization): Authorization => ({
  typeUrl: msg,
  validate() {
    if (msg === "") throw new Error("msg type cannot be empty");
  },
  use: () => "unchanged",
});

const send = ({ spendLimit, allowList }: SendAuthorization): Authorization => ({
  typeUrl: MsgSend.typeUrl,
  validate() {
    if (spendLimit.length === 0) throw sdkErrors.invalidCoins("spend limit cannot be nil");
    if (spendLimit.some(({ amount }) => amount <= 0n)) throw sdkErrors.invalidCoins("spend limit must be positive");
    if (firstRepeat(allowList) !== undefined) throw bankErrors.duplicateEntry();
  },
  use(message, gas) {
    const { toAddress, amount } = MsgSend.decode(message.value);
    if (!coversCoins(spendLimit, amount))
      throw sdkErrors.insufficientFunds("requested amount is more than spend limit");
    if (allowList.length > 0 && !isListed(allowList, toAddress, gas, "send authorization")) {
      throw sdkErrors.unauthorized(`cannot send to ${toAddress} address`);
    }
    const left = subtractCoins(spendLimit, amount);
    return left.length === 0 ? "used up" : pack(SendAuthorization, { spendLimit: left, allowList });
  },
});

const STAKING_MESSAGES = {
  [AuthorizationType.UNSPECIFIED]: undefined,
  [AuthorizationType.DELEGATE]: MsgDelegate,
  [AuthorizationType.UNDELEGATE]: MsgUndelegate,
  [AuthorizationType.REDELEGATE]: MsgBeginRedelegate,
  [AuthorizationType.CANCEL_UNBONDING_DELEGATION]: MsgCancelUnbondingDelegation,
};

function deduct(limit: Coin, { denom, amount }: Coin): Coin {
  if (denom !== limit.denom) throw new Error(`invalid coin denoms: ${limit.denom}, ${denom}`);
  const left = { denom, amount: limit.amount - amount };
  if (left.amount < 0n) throw new Error(`negative coin amount: ${formatCoin(left)}`);
  return left;
}

function stake(terms: StakeAuthorization): Authorization {
  const { maxTokens, allowList, denyList } = terms;
  const type = STAKING_MESSAGES[terms.authorizationType];
  if (!type) throw errors.unknownType();
  return {
    typeUrl: type.typeUrl,
    validate() {
      if (maxTokens && maxTokens.amount < 0n)
        throw errors.negativeMaxTokens(`negative coin amount: ${formatCoin(maxTokens)}`);
    },
    use(message, gas) {
      const request = type.decode(message.value);
      const validator = "validatorDstAddress" in request ? request.validatorDstAddress : request.validatorAddress;
      const isIn = (list: readonly string[]) => isListed(list, validator, gas, "stake authorization");
      const allowed = allowList?.address ?? [];
      if ((allowed.length > 0 && !isIn(allowed)) || isIn(denyList?.address ?? [])) {
        throw sdkErrors.unauthorized(`cannot delegate/undelegate to ${validator} validator`);
      }
      if (!maxTokens) return pack(StakeAuthorization, terms);
      const left = deduct(maxTokens, request.amount);
      return left.amount === 0n ? "used up" : pack(StakeAuthorization, { ...terms, maxTokens: left });
    },
  };
}

export function readAuthorization(packed: Any | undefined): Authorization {
  if (!packed) throw sdkErrors.invalidType("authorization is nil");
  const { typeUrl, value } = packed;
  if (typeUrl === GenericAuthorization.typeUrl) return generic(GenericAuthorization.decode(value));
  if (typeUrl === SendAuthorization.typeUrl) return send(SendAuthorization.decode(value));
  if (typeUrl === StakeAuthorization.typeUrl) return stake(StakeAuthorization.decode(value));
  throw sdkErrors.invalidType(`expected an authorization, got ${typeUrl}`);
}
