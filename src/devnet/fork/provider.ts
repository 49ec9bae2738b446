import type { Pair } from "#proto/cosmos/kv";
import { UPCOMING_PATH } from "../../app/application.ts";
import { QueryError } from "../../client/query.ts";
import { toHex } from "../../encoding/bytes.ts";
import { max } from "../../encoding/integer.ts";
import { ExplainedError } from "../../errors/explained-error.ts";
import { state } from "../../modules/provider/state.ts";
import type { StoreContext } from "../../store/collections/map.ts";
import { stateKey } from "../../store/state/key-range.ts";
import { Cell } from "../../store/state/records.ts";
import type { Source } from "./source.ts";
import { listPrefix, stretchesOf, walk } from "./store-walk.ts";

const STORE = state.phase.store;
const STEP = "provider store";
/** An old chain has millions of these. Only a consumer's packets look them up, and none reaches a fork. */
const KEPT_UPDATE_HEIGHTS = 500n;

const PREFIXES = Object.values(state)
  .filter((collection) => collection !== state.heightByUpdateId)
  .map(({ prefix }) => Number.parseInt(prefix, 16));

const isIcsd = (source: Source): Promise<boolean> =>
  source.raw(UPCOMING_PATH).then(
    () => true,
    (error) => (error instanceof QueryError ? false : Promise.reject(error)),
  );

/** icsd proves nothing of this store, but it lists the height that is asked for. */
async function readPrefixes(source: Source): Promise<Pair[]> {
  if (await isIcsd(source)) return source.copyEach(STEP, PREFIXES, (prefix) => listPrefix(source, STORE, prefix));
  const stretches = await source.copyEach("provider keys", PREFIXES, async (prefix) =>
    stretchesOf(prefix, await listPrefix(source, STORE, prefix)),
  );
  return source.copyEach(STEP, stretches, (stretch) => walk(source, STORE, stretch));
}

function readUpdateHeights(source: Source, latest: bigint): Promise<Pair[]> {
  const first = max(1n, latest - KEPT_UPDATE_HEIGHTS + 1n);
  const ids = Array.from({ length: Number(latest - first) + 1 }, (_, index) => first + BigInt(index));
  return source.copyEach("epochs", ids, async (id) => {
    const key = state.heightByUpdateId.keyBytes(id);
    const value = await source.read(STORE, key);
    return value.length > 0 ? [{ key, value }] : [];
  });
}

function put(ctx: StoreContext, pairs: readonly Pair[]): void {
  for (const { key, value } of pairs) ctx.draft.put(stateKey(STORE, toHex(key)), new Cell(value));
}

/** Both keep this store in the same bytes. */
export async function copyProviderStore(source: Source, ctx: StoreContext): Promise<void> {
  put(ctx, await readPrefixes(source));
  const lacksNewRecords = state.phase.keys(ctx).some((id) => !state.infractionParameters.has(ctx, id));
  if (lacksNewRecords || !state.params.get(ctx) || (state.clientId.first(ctx) && !state.phase.first(ctx))) {
    throw new ExplainedError(`the provider store of ${source.stamp.chainId} is in an older form than icsd reads`, [
      "icsd keeps it as Interchain Security v7 does, which Gaia v24 to v27 ship.",
    ]);
  }
  put(ctx, await readUpdateHeights(source, state.updateId.peek(ctx)));
}
