import { type InfractionParameters, PowerShapingParameters, SlashJailParameters } from "#proto/ccv/provider";
import { MsgCreateConsumer } from "#proto/ccv/provider-tx";
import { NO_BYTES } from "../../encoding/bytes.ts";
import { Dec } from "../../encoding/dec.ts";
import { MAX_UINT64, parseUint64 } from "../../encoding/integer.ts";
import { DAY, type Duration, formatDuration, SECOND, type Time, ZERO_TIME } from "../../encoding/time.ts";
import { ExplainedError, inContext } from "../../errors/explained-error.ts";
import { DEFAULT_CONSUMER_PARAMS } from "../../modules/ccv/consumer-params.ts";
import { checkDuration, checkFraction } from "../../modules/ccv/field-checks.ts";
import { revisionOf } from "../../modules/ibc/height.ts";
import { validateConnectionId } from "../../modules/ibc/identifiers.ts";
import { checkChainId, checkMetadata, checkRewardDenoms } from "../../modules/provider/consumer-checks.ts";
import { defaultInitialization } from "../../modules/provider/messages/create-consumer.ts";
import { parseTypedDuration, parseTypedTime } from "../../text/typed-times.ts";
import type { Streams } from "../terminal/streams.ts";
import { readDenoms } from "./denoms.ts";
import { hashOfFile } from "./file-hash.ts";

/** What the suggestions are made from. */
export interface Surroundings {
  readonly now: Time;
  readonly providerUnbonding: Duration | undefined;
  /** What a penalty has that no flag sets. */
  readonly infractions: InfractionParameters;
}

interface Answers {
  /** By the name of the flag. */
  readonly given: Readonly<Record<string, unknown>>;
  /** Whether to ask for the rest, or to take the suggestions. */
  readonly shouldAsk: boolean;
  resolveValidator(name: string): Promise<string>;
}

const MAX_UINT32 = 2n ** 32n - 1n;

function readChainId(text: string): string {
  checkChainId("ChainId", text);
  if (/\s/.test(text)) throw new Error("A chain id has no spaces.");
  revisionOf(text);
  return text;
}

const readMetadata = (field: "name" | "description" | "metadata") => (text: string) => {
  checkMetadata({ name: "-", description: "-", metadata: "-", [field]: text });
  return text;
};

const readWholeNumber = (most: bigint) => (text: string) => {
  const value = parseUint64(text);
  if (value === undefined || value > most) throw new Error(`It is a whole number from 0 to ${most}.`);
  return value;
};

function readPeriod(text: string): Duration {
  const period = parseTypedDuration(text);
  checkDuration(period);
  return period;
}

function readSpawnTime(text: string, now: Time): Time {
  if (text === "none") return ZERO_TIME;
  const isWait = !/\d[-/:]\d/.test(text);
  return isWait ? now - (now % SECOND) + readPeriod(text.replace(/^(\+|in )/, "")) : parseTypedTime(text);
}

function readYesOrNo(text: string): boolean {
  if (!/^(y(es)?|true|no?|false)$/i.test(text)) throw new Error("Answer yes or no.");
  return /^[yt]/i.test(text);
}

function readTopN(text: string): number {
  const topN = Number(readWholeNumber(100n)(text));
  if (topN > 0 && topN < 50) throw new Error("It is 0, or from 50 to 100.");
  return topN;
}

function readFraction(text: string): Dec {
  checkFraction(text);
  return Dec.fromString(text);
}

function readConnectionId(text: string): string {
  validateConnectionId(text);
  return text;
}

function readRewardDenoms(text: string) {
  const allowed = { denoms: readDenoms(text) };
  checkRewardDenoms(allowed);
  return allowed;
}

/** A day short of the provider's, as the default is of the usual three weeks. A short period is cut in proportion. */
function suggestedUnbonding(provider: Duration | undefined): string {
  const shortened = provider && (provider >= 7n * DAY ? provider - DAY : (provider * 2n) / 3n);
  const period = shortened || DEFAULT_CONSUMER_PARAMS.unbondingPeriod;
  return period % DAY === 0n ? `${period / DAY}d` : formatDuration(period);
}

/** Takes an answer from its flag, or asks until one can be read. */
function interviewer(io: Streams, { given, shouldAsk }: Answers) {
  return async <T>(flag: string, question: string, suggestion: string | undefined, read: (text: string) => T) => {
    const preset = given[flag] === undefined ? (shouldAsk ? undefined : suggestion) : String(given[flag]);
    if (preset === undefined) {
      if (shouldAsk) return io.holdingNotes(() => io.prompts.value(question, suggestion, read));
      throw new ExplainedError(`required flag(s) "${flag}" not set`, ["On a terminal, it is asked for."]);
    }
    try {
      return await read(preset);
    } catch (error) {
      throw inContext(`invalid argument ${JSON.stringify(preset)} for "--${flag}" flag`, error);
    }
  };
}

/** For what few chains set, and nobody is asked about. */
function flagReader(io: Streams, answers: Answers) {
  const ask = interviewer(io, answers);
  return async <T>(flag: string, read: (text: string) => T) =>
    answers.given[flag] === undefined ? undefined : ask(flag, flag, undefined, read);
}

/** The chain replaces a penalty whole, so one that a flag touches is written whole. */
async function readPenalty(io: Streams, answers: Answers, kind: string, usual = SlashJailParameters.create()) {
  if (!Object.keys(answers.given).some((flag) => flag.startsWith(`${kind}-`))) return undefined;
  const given = flagReader(io, answers);
  return {
    slashFraction: (await given(`${kind}-slash-fraction`, readFraction)) ?? usual.slashFraction,
    jailDuration: (await given(`${kind}-jail-duration`, readPeriod)) ?? usual.jailDuration,
    tombstone: (await given(`${kind}-tombstone`, readYesOrNo)) ?? usual.tombstone,
  };
}

async function askPowerShaping(io: Streams, answers: Answers): Promise<PowerShapingParameters> {
  const shouldAsk = answers.shouldAsk && (await io.prompts.confirm("Limit who validates it, or with what power?"));
  const ask = interviewer(io, { ...answers, shouldAsk });
  async function readList(text: string): Promise<string[]> {
    const addresses: string[] = [];
    for (const name of text.split(",")) if (name.trim()) addresses.push(await answers.resolveValidator(name.trim()));
    return addresses;
  }
  const seats = await ask("validator-set-cap", "Most validators (0: any)", "0", readWholeNumber(MAX_UINT32));
  const share = await ask(
    "validators-power-cap",
    "Most power for one, in percent (0: any)",
    "0",
    readWholeNumber(100n),
  );
  return PowerShapingParameters.create({
    topN: (await flagReader(io, answers)("top-n", readTopN)) ?? 0,
    validatorSetCap: Number(seats),
    validatorsPowerCap: Number(share),
    minStake: await ask("min-stake", "Least stake, in the smallest unit", "0", readWholeNumber(MAX_UINT64)),
    allowInactiveVals: await ask("allow-inactive-vals", "Allow those outside the active set?", "no", readYesOrNo),
    allowlist: await ask("allowlist", "Allow only these, with commas (Enter: all)", "", readList),
    denylist: await ask("denylist", "Deny these", "", readList),
    prioritylist: await ask("prioritylist", "Seat these first", "", readList),
  });
}

/** A consumer that the chain will take, with the usual values for all that is not asked. */
export async function designConsumer(
  io: Streams,
  answers: Answers,
  { now, providerUnbonding, infractions }: Surroundings,
): Promise<MsgCreateConsumer> {
  const [ask, given] = [interviewer(io, answers), flagReader(io, answers)];
  const chainId = await ask("consumer-chain-id", "Chain id, such as pion-1", undefined, readChainId);
  const name = await ask("name", "Name", chainId, readMetadata("name"));
  const metadata = {
    name,
    description: await ask("description", "Description", name, readMetadata("description")),
    metadata: await ask("metadata", "Metadata, such as a URL or JSON", "{}", readMetadata("metadata")),
  };
  const spawnQuestion = "Spawn time: a time with its zone, or a wait such as 2d";
  const unbonding = suggestedUnbonding(providerUnbonding);
  const initializationParameters = {
    ...defaultInitialization(),
    initialHeight: { revisionNumber: revisionOf(chainId), revisionHeight: 1n },
    spawnTime: await ask("spawn-time", spawnQuestion, "none", (text) => readSpawnTime(text, now)),
    unbondingPeriod: await ask("unbonding-period", "Unbonding period", unbonding, readPeriod),
    genesisHash: (await given("genesis", (path) => hashOfFile(io, path))) ?? NO_BYTES,
    binaryHash: (await given("binary", (path) => hashOfFile(io, path))) ?? NO_BYTES,
    connectionId: (await given("connection-id", readConnectionId)) ?? "",
  };
  const powerShapingParameters = await askPowerShaping(io, answers);
  const doubleSign = await readPenalty(io, answers, "double-sign", infractions.doubleSign);
  const downtime = await readPenalty(io, answers, "downtime", infractions.downtime);
  return MsgCreateConsumer.create({
    chainId,
    metadata,
    initializationParameters,
    powerShapingParameters,
    allowlistedRewardDenoms: await given("reward-denoms", readRewardDenoms),
    infractionParameters: (doubleSign || downtime) && { doubleSign, downtime },
  });
}
