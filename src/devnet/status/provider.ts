import { Query as ProviderQuery } from "#proto/ccv/provider-query";
import { PubKey } from "#proto/cosmos/crypto/ed25519";
import { Query as GovQuery, type Proposal, ProposalStatusEnum } from "#proto/cosmos/gov";
import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { BondStatus, type Validator } from "#proto/cosmos/staking";
import { Query as StakingQuery } from "#proto/cosmos/staking-query";
import { Query as PoaQuery } from "#proto/icsd/poa";
import { StoredApp } from "../../app/stored-app.ts";
import { query, queryAll } from "../../client/query.ts";
import { addressCodecs, decodeBech32 } from "../../crypto/address.ts";
import { ed25519 } from "../../crypto/keys.ts";
import { NO_BYTES, toHex } from "../../encoding/bytes.ts";
import { unpack } from "../../encoding/protobuf/any.ts";
import { enumName } from "../../encoding/protobuf/descriptor.ts";
import { formatDuration, formatTime } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";
import { ascending, descending } from "../../structures/order.ts";
import { plainWords } from "../../text/plain-words.ts";
import type { ConsumerStatus, Position, ProposalStatus, Status, ValidatorStatus } from "../devnet.ts";
import { isClassic } from "../genesis/classic.ts";
import type { LocalChain } from "../storage/storage.ts";

export const positionOf = ({ chain }: Engine): Position => ({
  height: String(chain.height),
  time: formatTime(chain.tip.time),
});

const isPoa = ({ app }: Engine["chain"]): boolean => app instanceof StoredApp && app.kind === "poa";

function standingOf({ jailed, status }: Validator, power: bigint, hasStake: boolean): ValidatorStatus["standing"] {
  if (jailed) return "jailed";
  if (status === BondStatus.BONDED) return power > 0n ? "active" : "inactive";
  if (!hasStake) return "departed";
  return status === BondStatus.UNBONDING ? "unbonding" : "unbonded";
}

/** By falling stake. */
export async function surveyValidators({ engine: { chain }, node }: LocalChain): Promise<ValidatorStatus[]> {
  const { validators } = await queryAll(node, StakingQuery.validators, {});
  const { info: records } = await queryAll(node, SlashingQuery.signingInfos, {});
  const tombstoned = new Set(records.filter((record) => record.tombstoned).map((record) => record.address));
  const powers = new Map(chain.validatorsAt(chain.tip.nextHeight).map((v) => [toHex(v.address), v.votingPower]));
  return validators
    .toSorted((a, b) => descending(a.tokens, b.tokens) || ascending(a.description.moniker, b.description.moniker))
    .map((validator) => {
      const address = ed25519.address(unpack(PubKey, validator.consensusPubkey)?.key ?? NO_BYTES);
      const prefix = decodeBech32(validator.operatorAddress).prefix.replace(/valoper$/, "");
      const [bech32, power] = [addressCodecs(prefix).consensus.format(address), powers.get(address) ?? 0n];
      return {
        name: validator.description.moniker,
        operator_address: validator.operatorAddress,
        consensus_address: bech32,
        tokens: String(validator.tokens),
        power: String(power),
        standing: tombstoned.has(bech32) ? "tombstoned" : standingOf(validator, power, !isPoa(chain)),
        down: chain.tip.down.includes(address),
      };
    });
}

export async function surveyConsumers({ node }: LocalChain): Promise<ConsumerStatus[]> {
  const { chains } = await queryAll(node, ProviderQuery.queryConsumerChains, {});
  return chains
    .toSorted((a, b) => ascending(BigInt(a.consumerId), BigInt(b.consumerId)))
    .map(({ consumerId, chainId, metadata, phase, topN }) => ({
      id: consumerId,
      chain_id: chainId,
      name: metadata.name,
      phase: plainWords(phase),
      top_n: topN,
    }));
}

export const proposalStatusOf = ({ id, title, status, failedReason }: Proposal): ProposalStatus => ({
  id: String(id),
  title,
  status: plainWords(enumName(ProposalStatusEnum, status)),
  reason: failedReason,
});

export async function surveyProposals({ node }: LocalChain): Promise<ProposalStatus[]> {
  return (await queryAll(node, GovQuery.proposals, {})).proposals.map(proposalStatusOf);
}

/** At least one: an epoch's own block looks to the next epoch. */
export async function blocksUntilEpoch({ node }: LocalChain): Promise<bigint> {
  const { blocksUntilNextEpoch } = await query(node, ProviderQuery.queryBlocksUntilNextEpoch, {});
  return blocksUntilNextEpoch || (await query(node, ProviderQuery.queryParams, {})).params.blocksPerEpoch;
}

export async function statusOf(local: LocalChain): Promise<Omit<Status, "chains">> {
  const { engine } = local;
  const [{ tip, halt }, { clock }] = [engine.chain, engine.options];
  return {
    chain_id: tip.chainId,
    ...positionOf(engine),
    block_time: "step" in clock ? formatDuration(clock.step) : null,
    skipped: formatDuration(tip.skippedInAll),
    halted: halt !== undefined,
    ...(isClassic(local) && { classic: true }),
    blocks_until_epoch: String(await blocksUntilEpoch(local)),
    ...(isPoa(engine.chain) && { pool_owner: (await query(local.node, PoaQuery.owner, {})).owner }),
    validators: await surveyValidators(local),
    consumers: await surveyConsumers(local),
    upcoming: (await engine.upcoming()).map((item) => ({ ...item, time: formatTime(item.time) })),
    notes: tip.notes.map(({ height, text }) => ({ height: String(height), text })),
  };
}
