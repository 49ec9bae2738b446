import { Query as PoaQuery } from "#proto/icsd/poa";
import { StoredApp } from "../../app/stored-app.ts";
import { query } from "../../client/query.ts";
import { addressCodecs, decodeBech32, PROVIDER_PREFIX } from "../../crypto/address.ts";
import { formatDuration, formatTime } from "../../encoding/time.ts";
import type { Engine } from "../../engine/engine.ts";
import { listConsumers, listValidators } from "../../survey/overview.ts";
import { ProviderView } from "../../survey/view.ts";
import type { Position, Status, ValidatorStatus } from "../devnet.ts";
import { isClassic } from "../genesis/classic.ts";
import type { LocalChain } from "../storage/storage.ts";

export const positionOf = ({ chain }: Engine): Position => ({
  height: String(chain.height),
  time: formatTime(chain.tip.time),
});

const isPoa = ({ app }: Engine["chain"]): boolean => app instanceof StoredApp && app.kind === "poa";

/** A view remembers what it has read, so each reading of a chain that moves takes a new one. */
export const viewOf = ({ node }: LocalChain, prefix = PROVIDER_PREFIX): ProviderView =>
  new ProviderView(async () => node, addressCodecs(prefix));

/** By falling stake, each with its power in the next block. */
export async function surveyValidators(local: LocalChain, prefix?: string): Promise<ValidatorStatus[]> {
  const { chain } = local.engine;
  const rows = await listValidators(viewOf(local, prefix), chain.tip.nextHeight, !isPoa(chain));
  return rows.map((row) => ({ ...row, down: chain.tip.down.includes(decodeBech32(row.consensus_address).hex) }));
}

export const blocksUntilEpoch = async (local: LocalChain): Promise<bigint> =>
  (await viewOf(local).nextEpoch(local.engine.chain.height)).blocks;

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
    consumers: await listConsumers(viewOf(local)),
    upcoming: (await engine.upcoming()).map((item) => ({ ...item, time: formatTime(item.time) })),
    notes: tip.notes.map(({ height, text }) => ({ height: String(height), text })),
  };
}
