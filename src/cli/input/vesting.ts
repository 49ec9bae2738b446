import type { Period } from "#proto/cosmos/vesting";
import { type Coins, parseCoins } from "../../encoding/coins.ts";
import { Args } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";
import { type Document, readDocument } from "./documents/document.ts";
import { adviseOnNotes } from "./documents/notes.ts";
import { structOf } from "./documents/struct-file.ts";

export const newAccountArgument = Args.string({ required: true, description: "An address that has no account yet" });

export function readVestingAmount(text: string): Coins {
  if (text === "") throw new Error("amount is empty");
  return parseCoins(text);
}

function readPeriod(io: Streams, part: Document, index: number): Period {
  const period = structOf(part, "InputPeriod", ["coins", "length_seconds"]);
  adviseOnNotes(io, period);
  const [amount, length] = [period.parsed("coins", parseCoins), period.integer("length_seconds")];
  if (length < 0n)
    throw new Error(`invalid period length of ${length} in period ${index}, length must be greater than 0`);
  return { length, amount };
}

export async function readPeriodsFile(io: Streams, path: string) {
  const file = structOf(await readDocument(io, path), "VestingData", ["start_time", "periods"]);
  adviseOnNotes(io, file);
  return {
    startTime: file.integer("start_time"),
    vestingPeriods: file.list("periods").map((part, index) => readPeriod(io, part, index)),
  };
}
