import { type Denom, FungibleTokenPacketData } from "#proto/ibc/transfer";
import { isBlank } from "../../encoding/blank.ts";
import { byteLength, fromUtf8, toUtf8 } from "../../encoding/bytes.ts";
import { fitsInt, parseIntegerLiteral } from "../../encoding/integer.ts";
import { fromGoJson } from "../../encoding/json/from-go.ts";
import { parseJson } from "../../encoding/json/parse.ts";
import { stringifyJson } from "../../encoding/json/stringify.ts";
import { failingAs, withContext } from "../../errors/chain-error.ts";
import { ibcErrors } from "../ibc/errors.ts";
import { denomPath, parseDenomPath, validateTrace } from "./denom.ts";
import { errors } from "./errors.ts";

const MAX_MEMO_BYTES = 32_768;

/** What an ICS-20 packet says. Each address is in its own chain's form. */
export interface Transfer {
  /** As the sending chain knows it. */
  readonly denom: Denom;
  readonly amount: bigint;
  readonly sender: string;
  readonly receiver: string;
  readonly memo: string;
}

/** In the order of the transfer events' attributes. */
export const describeTransfer = ({ sender, receiver, denom, amount, memo }: Transfer): FungibleTokenPacketData => ({
  sender,
  receiver,
  denom: denomPath(denom),
  amount: String(amount),
  memo,
});

export function encodeTransfer(transfer: Transfer): Uint8Array {
  const { denom, amount, sender, receiver, memo } = describeTransfer(transfer);
  return toUtf8(stringifyJson({ denom, amount, sender, receiver, ...(memo && { memo }) }));
}

export function validateTransfer(data: FungibleTokenPacketData): Transfer {
  const amount = parseIntegerLiteral(data.amount);
  if (amount === undefined || !fitsInt(amount)) {
    throw errors.invalidAmount(`unable to parse transfer amount (${data.amount}) into math.Int`);
  }
  if (amount <= 0n) throw errors.invalidAmount(`amount must be strictly positive: got ${amount}`);
  if (isBlank(data.sender)) throw ibcErrors.invalidAddress("sender address cannot be blank");
  if (isBlank(data.receiver)) throw ibcErrors.invalidAddress("receiver address cannot be blank");
  const denom = parseDenomPath(data.denom);
  validateTrace(denom);
  return { ...data, denom, amount };
}

export function validateMemo(memo: string): void {
  if (byteLength(memo) > MAX_MEMO_BYTES) throw errors.invalidMemo(`memo must not exceed ${MAX_MEMO_BYTES} bytes`);
}

export function readTransfer(packetData: Uint8Array): Transfer {
  const data = failingAs(ibcErrors.invalidType, "cannot unmarshal ICS20-V1 transfer packet data", () =>
    fromGoJson(FungibleTokenPacketData, parseJson(fromUtf8(packetData))),
  );
  return withContext("invalid packet data", () => validateTransfer(data));
}
