import type {
  AllowlistedRewardDenoms,
  ConsumerInitializationParameters,
  ConsumerMetadata,
  InfractionParameters,
  PowerShapingParameters,
  SlashJailParameters,
} from "#proto/ccv/provider";
import { MAX_CHAIN_ID_LENGTH } from "../../cometbft/header.ts";
import type { AddressCodecs } from "../../crypto/address.ts";
import { isBlank } from "../../encoding/blank.ts";
import { byteLength } from "../../encoding/bytes.ts";
import { withContext } from "../../errors/chain-error.ts";
import { checkRewardChannel } from "../ccv/consumer-params.ts";
import { checkDuration, checkFields, checkFraction, checkPositive } from "../ccv/field-checks.ts";
import { isZeroHeight } from "../ibc/height.ts";
import { validateConnectionId } from "../ibc/identifiers.ts";
import { validateIbcDenom } from "../transfer/denom.ts";
import { errors } from "./errors.ts";

export const MAX_BYTES = { name: 50, description: 10_000, metadata: 255, hash: 64 };
const MAX_LIST_LENGTH = 1000;
const MAX_REWARD_DENOMS = 3;
const MIN_TOP_N = 50;

/** The Hub's first two consumers, which were known by chain id before consumers had numbers. */
const RESERVED_CHAIN_IDS = ["neutron-1", "stride-1"];

function checkLength(name: string, length: number, limit: number): void {
  if (length > limit) throw new Error(`${name} is too long; got: ${length}, max: ${limit}`);
}

function checkText(name: string, text: string, limit: number): void {
  if (isBlank(text)) throw new Error(`${name} cannot be empty`);
  checkLength(name, byteLength(text), limit);
}

export function checkChainId(field: string, chainId: string): void {
  checkFields(errors.invalidCreateConsumer, { [field]: () => checkText(field, chainId, MAX_CHAIN_ID_LENGTH) });
  if (RESERVED_CHAIN_IDS.includes(chainId)) throw errors.invalidCreateConsumer("cannot use a reserved chain id");
}

export function checkMetadata(metadata: ConsumerMetadata | undefined): void {
  if (!metadata) return;
  checkFields(errors.invalidMetadata, {
    Name: () => checkText("name", metadata.name, MAX_BYTES.name),
    Description: () => checkText("description", metadata.description, MAX_BYTES.description),
    Metadata: () => checkText("metadata", metadata.metadata, MAX_BYTES.metadata),
  });
}

export function checkInitialization(parameters: ConsumerInitializationParameters | undefined): void {
  if (!parameters) return;
  const { initialHeight, connectionId } = parameters;
  if (isZeroHeight(initialHeight)) throw errors.invalidInitialization("InitialHeight cannot be zero");
  checkFields(errors.invalidInitialization, {
    GenesisHash: () => checkLength("hash", parameters.genesisHash.length, MAX_BYTES.hash),
    BinaryHash: () => checkLength("hash", parameters.binaryHash.length, MAX_BYTES.hash),
    ConsumerRedistributionFraction: () => checkFraction(parameters.consumerRedistributionFraction),
    BlocksPerDistributionTransmission: () => checkPositive(parameters.blocksPerDistributionTransmission),
    DistributionTransmissionChannel: () => checkRewardChannel(parameters.distributionTransmissionChannel),
    HistoricalEntries: () => checkPositive(parameters.historicalEntries),
    CcvTimeoutPeriod: () => checkDuration(parameters.ccvTimeoutPeriod),
    TransferTimeoutPeriod: () => checkDuration(parameters.transferTimeoutPeriod),
    UnbondingPeriod: () => checkDuration(parameters.unbondingPeriod),
    ConnectionId: () => isBlank(connectionId) || validateConnectionId(connectionId),
  });
}

export function checkPowerShaping(parameters: PowerShapingParameters | undefined, addresses: AddressCodecs): void {
  if (!parameters) return;
  const { topN, validatorsPowerCap } = parameters;
  if (topN !== 0 && (topN < MIN_TOP_N || topN > 100)) {
    throw errors.invalidPowerShaping(`Top N can either be 0 or in the range [${MIN_TOP_N}, 100]`);
  }
  if (validatorsPowerCap > 100) throw errors.invalidPowerShaping("ValidatorsPowerCap has to be in the range [0, 100]");
  checkFields(errors.invalidPowerShaping, {
    Allowlist: () => checkList(parameters.allowlist, addresses),
    Denylist: () => checkList(parameters.denylist, addresses),
    Prioritylist: () => checkList(parameters.prioritylist, addresses),
  });
}

function checkList(list: readonly string[], { consensus }: AddressCodecs): void {
  if (list.length > MAX_LIST_LENGTH) {
    throw new Error(`consensus address list too long;  got: ${list.length}, max: ${MAX_LIST_LENGTH}`);
  }
  for (const entry of list) withContext(`invalid address ${entry}`, () => consensus.parseWithPlainError(entry));
}

export function checkInfractionParameters(parameters: InfractionParameters | undefined): void {
  checkPenalty("DoubleSign", parameters?.doubleSign);
  checkPenalty("Downtime", parameters?.downtime);
}

function checkPenalty(name: string, penalty: SlashJailParameters | undefined): void {
  if (!penalty) return;
  const invalid = errors.invalidInfractionParameters;
  if (penalty.jailDuration < 0n) throw invalid(`${name}.JailDuration cannot be negative`);
  checkFields(invalid, { [`${name}.SlashFraction`]: () => checkFraction(penalty.slashFraction) });
}

export function checkRewardDenoms(allowed: AllowlistedRewardDenoms | undefined): void {
  const denoms = allowed?.denoms ?? [];
  if (denoms.length > MAX_REWARD_DENOMS) throw errors.invalidRewardDenoms(`More than ${MAX_REWARD_DENOMS} denoms`);
  for (const denom of denoms) {
    checkFields(errors.invalidRewardDenoms, { [`Invalid denom (${denom})`]: () => validateIbcDenom(denom) });
  }
}
