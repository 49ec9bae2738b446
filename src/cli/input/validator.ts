import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { MsgCreateValidator } from "#proto/cosmos/staking";
import { parseCoin } from "../../encoding/coins.ts";
import { Dec } from "../../encoding/dec.ts";
import { fitsInt, parseIntegerLiteral } from "../../encoding/integer.ts";
import type { Json } from "../../encoding/json/value.ts";
import { pack } from "../../encoding/protobuf/any.ts";
import { sdkErrors } from "../../errors/sdk-errors.ts";
import { Flags } from "../framework/command.ts";
import type { Streams } from "../terminal/streams.ts";
import { consensusKeyIn, vetKey } from "./consensus-key.ts";
import { readDocument, readPart } from "./documents/document.ts";
import { adviseOnNotes } from "./documents/notes.ts";
import { structOf } from "./documents/struct-file.ts";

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

const readCommissionRate = (text: string): Dec => Dec.fromString(required(text, "all validator commission parameters"));

const FIELDS = [
  "amount",
  "pubkey",
  "moniker",
  "identity",
  "website",
  "security",
  "details",
  "commission-rate",
  "commission-max-rate",
  "commission-max-change-rate",
  "min-self-delegation",
] as const;

function required<T extends Json>(value: T, what: string): T {
  if (value === null || value === "") throw new Error(`must specify ${what}`);
  return value;
}

/** The file of `create-validator`: the whole message but for its sender. */
export async function readValidatorFile(io: Streams, path: string): Promise<MsgCreateValidator> {
  const file = structOf(await readDocument(io, path), "internalVal", FIELDS);
  adviseOnNotes(io, file);
  const { text, parsed, part } = file;
  const value = parsed("amount", (amount) => parseCoin(required(amount, "amount of coins to bond")));
  const key = readPart(part("pubkey"), (json) => consensusKeyIn(required(json, "the JSON encoded pubkey")));
  return MsgCreateValidator.create({
    value,
    pubkey: pack(PubKey, { key: await vetKey(io, key, part("pubkey").json) }),
    description: {
      moniker: parsed("moniker", (moniker) => required(moniker, "the moniker name")),
      identity: text("identity"),
      website: text("website"),
      securityContact: text("security"),
      details: text("details"),
    },
    commission: {
      rate: parsed("commission-rate", readCommissionRate),
      maxRate: parsed("commission-max-rate", readCommissionRate),
      maxChangeRate: parsed("commission-max-change-rate", readCommissionRate),
    },
    minSelfDelegation: parsed("min-self-delegation", (least) =>
      readMinSelfDelegation(required(least, "minimum self delegation")),
    ),
  });
}
