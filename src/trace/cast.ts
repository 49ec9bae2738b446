// Who is in a trace: its validators and its chains, and what they are where it does not say.

import { privateKeyFromMnemonic } from "../client/keyring/mnemonic.ts";
import { CONSUMER_PREFIX, PROVIDER_PREFIX } from "../crypto/address.ts";
import { secp256k1 } from "../crypto/keys.ts";
import type { Override } from "../devnet/genesis/override.ts";
import { type Member, memberCalled } from "../devnet/keys/members.ts";
import { type Duration, SECOND } from "../encoding/time.ts";
import { failIn } from "../errors/explained-error.ts";
import { parseValidatorKey } from "../home/validator-keys.ts";
import { memoize } from "../structures/memoize.ts";
import { genesisChanges } from "./genesis-changes.ts";
import { converted, fields, flag, oneOf, optional, type Table, text, uint64 } from "./readers.ts";

/** The format gives the provider this name. Every other chain is a consumer. */
export const PROVIDER = "provi";
export const DEFAULT_VALIDATORS = ["alice", "bob", "carol"];

const textFields = (names: readonly string[]) => Object.fromEntries(names.map((name) => [name, text]));

/** Each follows from the keys, or places a container on a network. */
const REDUNDANT_VALIDATOR_FIELDS = [
  ...["Del", "Valoper", "Valcons"].flatMap((role) => [
    `${role}Address`,
    `${role}AddressOnConsumer`,
    `Consumer${role}Address`,
    `Consumer${role}AddressOnProvider`,
  ]),
  ...["ConsumerValPubKey", "NodeKey", "ConsumerNodeKey", "IpSuffix"],
];

const keyFile = converted(text, (file) => (file === "" ? undefined : parseValidatorKey(file, "the trace")));

export const validatorConfig = fields({
  ...textFields(REDUNDANT_VALIDATOR_FIELDS),
  Mnemonic: text,
  PrivValidatorKey: keyFile,
  ConsumerMnemonic: text,
  ConsumerPrivValidatorKey: keyFile,
  UseConsumerKey: flag,
});

export const chainConfig = fields({
  ...textFields(["IpPrefix"]),
  ChainId: text,
  AccountPrefix: text,
  VotingWaitTime: optional(uint64),
  GenesisChanges: optional(genesisChanges),
  BinaryName: optional(
    oneOf("binary", {
      "interchain-security-pd": "provider",
      "interchain-security-cd": "consumer",
      "interchain-security-cdd": "democracy",
    }),
  ),
});

export interface Cast {
  readonly validators: Table<ReturnType<typeof validatorConfig>>;
  readonly chains: Table<ReturnType<typeof chainConfig>>;
}

/** Every name then stands for its default. */
export const DEFAULT_CAST: Cast = { validators: {}, chains: {} };

export interface ChainPlan {
  readonly chainId: string;
  readonly prefix: string;
  readonly isDemocracy: boolean;
  /** What passes after the votes on a proposal. */
  readonly votingWait: Duration;
  readonly changes: readonly Override[];
}

const VOTING_SECONDS = 20n;

const parameters = (module: string, values: Table<string | number | bigint>): Override[] =>
  Object.entries(values).map(([name, value]) => ({ path: `app_state.${module}.params.${name}`, text: String(value) }));

/** Short enough that a vote, a jailing or an epoch is a few blocks. */
function defaultChanges(name: string, isDemocracy: boolean): Override[] {
  const common = [
    ...parameters("gov", { voting_period: `${VOTING_SECONDS}s`, expedited_voting_period: "10s" }),
    ...parameters("slashing", { signed_blocks_window: 10, downtime_jail_duration: "60s" }),
  ];
  const rewards = parameters("ccvconsumer", { blocks_per_distribution_transmission: 20 });
  const throttle = { slash_meter_replenish_fraction: "1.0", slash_meter_replenish_period: "3s" };
  if (name === PROVIDER) return [...common, ...parameters("provider", { blocks_per_epoch: 3, ...throttle })];
  return isDemocracy ? [...common, ...rewards] : common;
}

export function chainPlan({ chains }: Cast, name: string): ChainPlan {
  const config = chains[name];
  const isDemocracy = config?.BinaryName ? config.BinaryName === "democracy" : name === "democ";
  return {
    chainId: config?.ChainId || name,
    prefix: name === PROVIDER ? PROVIDER_PREFIX : config?.AccountPrefix || CONSUMER_PREFIX,
    isDemocracy,
    votingWait: (config?.VotingWaitTime ?? VOTING_SECONDS) * SECOND,
    changes: config?.GenesisChanges ?? defaultChanges(name, isDemocracy),
  };
}

/** A validator has its own keys, and a second pair that it may use on consumers. */
export type KeyPair = "own" | "consumer";

const nameOf = (validator: string, pair: KeyPair): string => (pair === "own" ? validator : `${validator}-consumer`);

export function consensusKeyOf({ validators }: Cast, name: string, pair: KeyPair): Member["consensusKey"] {
  const given = validators[name]?.[pair === "own" ? "PrivValidatorKey" : "ConsumerPrivValidatorKey"];
  return given ?? memberCalled(nameOf(name, pair)).consensusKey;
}

/** The traces of a suite share their validators, and deriving a key takes as long as ten blocks. */
const keyOfMnemonic = memoize((mnemonic: string) => privateKeyFromMnemonic(mnemonic));

export async function memberOf(cast: Cast, name: string, pair: KeyPair): Promise<Member> {
  const mnemonic = cast.validators[name]?.[pair === "own" ? "Mnemonic" : "ConsumerMnemonic"];
  const privateKey = mnemonic
    ? await keyOfMnemonic(mnemonic).catch(failIn(`the key of ${name}`))
    : memberCalled(nameOf(name, pair)).privateKey;
  const address = secp256k1.address(secp256k1.publicKey(privateKey));
  return { name: nameOf(name, pair), privateKey, address, consensusKey: consensusKeyOf(cast, name, pair) };
}
