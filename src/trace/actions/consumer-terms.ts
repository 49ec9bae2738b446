// The parts of a consumer's messages that several actions write.

import {
  type ConsumerInitializationParameters,
  type ConsumerMetadata,
  PowerShapingParameters,
} from "#proto/ccv/provider";
import { FIXED_GENESIS_TIME } from "../../devnet/genesis/provider.ts";
import { toUtf8 } from "../../encoding/bytes.ts";
import { MILLISECOND } from "../../encoding/time.ts";
import { revisionOf } from "../../modules/ibc/height.ts";
import { defaultInitialization } from "../../modules/provider/messages/create-consumer.ts";
import { PROVIDER } from "../cast.ts";
import { type Fields, flag, height, listOf, optional, text, uint32, uint64 } from "../readers.ts";
import type { Stage } from "../stage.ts";

/** `SpawnTime` is in milliseconds from the provider's genesis. */
export const launchFields = { InitialHeight: optional(height), SpawnTime: uint64, DistributionChannel: text };

export const shapingFields = {
  TopN: uint32,
  ValidatorsPowerCap: uint32,
  ValidatorSetCap: uint32,
  Allowlist: listOf(text),
  Denylist: listOf(text),
  Prioritylist: listOf(text),
  MinStake: uint64,
  AllowInactiveVals: flag,
};

/** An address stays as it is. */
export async function ownerAddress(stage: Stage, owner: string): Promise<string> {
  if (stage.founders.has(owner)) return stage.accountAddress(owner, PROVIDER);
  return owner === "gov" ? stage.governance(PROVIDER) : owner;
}

export const metadataOf = (name: string): ConsumerMetadata => ({
  name,
  description: "A consumer in a trace",
  metadata: "{}",
});

export function launchOf(
  stage: Stage,
  name: string,
  given: Fields<typeof launchFields>,
): ConsumerInitializationParameters {
  const firstHeight = { revisionNumber: revisionOf(stage.plan(name).chainId), revisionHeight: 1n };
  return {
    ...defaultInitialization(),
    initialHeight: given.InitialHeight ?? firstHeight,
    spawnTime: FIXED_GENESIS_TIME + given.SpawnTime * MILLISECOND,
    distributionTransmissionChannel: given.DistributionChannel,
    genesisHash: toUtf8("gen_hash"),
    binaryHash: toUtf8("bin_hash"),
  };
}

export function shapingOf(stage: Stage, given: Fields<typeof shapingFields>): PowerShapingParameters {
  const addressOf = (entry: string) => (stage.founders.has(entry) ? stage.consensusAddress(entry) : entry);
  return PowerShapingParameters.create({
    topN: given.TopN,
    validatorsPowerCap: given.ValidatorsPowerCap,
    validatorSetCap: given.ValidatorSetCap,
    allowlist: given.Allowlist.map(addressOf),
    denylist: given.Denylist.map(addressOf),
    prioritylist: given.Prioritylist.map(addressOf),
    minStake: given.MinStake,
    allowInactiveVals: given.AllowInactiveVals,
  });
}
