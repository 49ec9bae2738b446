// A chain's validators, consumers and proposals, a row each.

import { Query as GovQuery, type Proposal, ProposalStatusEnum } from "#proto/cosmos/gov";
import { Query as SlashingQuery } from "#proto/cosmos/slashing";
import { BondStatus } from "#proto/cosmos/staking";
import { type Querier, queryAll } from "../client/query.ts";
import { toHex } from "../encoding/bytes.ts";
import { enumName } from "../encoding/protobuf/descriptor.ts";
import { ascending, descending } from "../structures/order.ts";
import { plainWords } from "../text/words.ts";
import type { ConsumerRow, ProposalRow, ValidatorRow } from "./rows.ts";
import type { Entrant, ProviderView } from "./view.ts";
import { phaseWord } from "./words.ts";

function standingOf({ jailed, status }: Entrant, power: bigint, hasStake: boolean) {
  if (jailed) return "jailed";
  if (status === BondStatus.BONDED) return power > 0n ? "active" : "inactive";
  if (!hasStake) return "departed";
  return status === BondStatus.UNBONDING ? "unbonding" : "unbonded";
}

/** By falling stake, each with its power in the set that signs the block at `height`. */
export async function listValidators(view: ProviderView, height: bigint, hasStake: boolean): Promise<ValidatorRow[]> {
  const node = await view.node();
  const powers = new Map((await node.validators(height)).map((v) => [toHex(v.address), v.votingPower]));
  const { info: records } = await queryAll(node, SlashingQuery.signingInfos, {});
  const tombstoned = new Set(records.filter((record) => record.tombstoned).map((record) => record.address));
  return (await view.validators())
    .toSorted((a, b) => descending(a.tokens, b.tokens) || ascending(a.moniker, b.moniker))
    .map((validator) => {
      const [bech32, power] = [view.addresses.consensus.format(validator.address), powers.get(validator.address) ?? 0n];
      return {
        name: validator.moniker,
        operator_address: validator.operator,
        consensus_address: bech32,
        tokens: String(validator.tokens),
        power: String(power),
        standing: tombstoned.has(bech32) ? "tombstoned" : standingOf(validator, power, hasStake),
      };
    });
}

export async function listConsumers(view: ProviderView): Promise<ConsumerRow[]> {
  return (await view.consumers())
    .toSorted((a, b) => ascending(BigInt(a.consumerId), BigInt(b.consumerId)))
    .map(({ consumerId, chainId, metadata, phase, topN }) => ({
      id: consumerId,
      chain_id: chainId,
      name: metadata.name,
      phase: phaseWord(phase),
      top_n: topN,
    }));
}

export const proposalRowOf = ({ id, title, status, failedReason }: Proposal): ProposalRow => ({
  id: String(id),
  title,
  status: plainWords(enumName(ProposalStatusEnum, status)),
  reason: failedReason,
});

export const listProposals = async (node: Querier): Promise<ProposalRow[]> =>
  (await queryAll(node, GovQuery.proposals, {})).proposals.map(proposalRowOf);
