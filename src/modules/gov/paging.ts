import { PageRequest } from "#proto/cosmos/pagination";
import { rethrow } from "../../encoding/chain-error.ts";
import type { StoreContext, StoreMap } from "../../store/collections/map.ts";
import type { KeyPrefix } from "../../store/collections/range.ts";
import { type Page, paginate } from "../framework/pagination.ts";
import { internal } from "../framework/status.ts";

/**
 * Governance pages by the rules of the SDK's newer pager. An offset also counts entries that do not match, and so does
 * the limit that follows a cursor. Unless a total is wanted, the next cursor is the very next entry, matching or not.
 */
export function pageOf<K, V>(
  ctx: StoreContext,
  collection: StoreMap<K, V>,
  request: PageRequest | undefined,
  { prefix, matches = () => true }: { readonly prefix?: KeyPrefix<K>; readonly matches?: (value: V) => boolean },
): Page<V> {
  const { key, offset, limit, countTotal } = request ?? PageRequest.create();
  let counted = 0n;
  function counts(value: V): boolean {
    const isPastPage = !countTotal && limit > 0n && counted === offset + limit;
    const result = key.length > 0 || counted < offset || isPastPage || matches(value);
    if (result) counted++;
    return result;
  }
  return rethrow(() => {
    const { items, pagination } = paginate(ctx, collection, request, { prefix, filter: counts });
    return {
      items: items.map(([, value]) => value).filter(matches),
      pagination: counted < offset ? { ...pagination, total: 0n } : pagination,
    };
  }, internal);
}
