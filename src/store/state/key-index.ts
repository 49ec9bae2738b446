// LevelDB reads one key synchronously but a range only asynchronously. This B+ tree of the state's keys, itself made
// of records, gives modules synchronous ranges at any height. Changing a value does not touch it.
import { memoize } from "../../structures/memoize.ts";
import { type KeyRange, rankOf, sliceRange } from "./key-range.ts";
import { Cell, jsonCodec, type RecordChanges, type Records } from "./records.ts";

interface Page {
  /** A leaf's keys. In an inner page, the least key that each child may hold; the first child takes any lower one. */
  readonly keys: readonly string[];
  readonly children?: readonly number[];
}

type Link = readonly [leastKey: string, page: number];

const MAX_PAGE_KEYS = 32;
const ROOT = 0;
const LAST_PAGE = "#index/last";
const [pageCodec, numberCodec] = [jsonCodec<Page>(), jsonCodec<number>()];

const pageKey = memoize((id: number): string => `#index/${id}`);
const readPage = (records: Records, id: number): Page => records.get(pageKey(id))?.read(pageCodec) ?? { keys: [] };

/** The part of a range that one leaf answers for. */
interface Stretch {
  /** Ascending. */
  readonly keys: readonly string[];
  readonly start: string;
  readonly end: string;
}

function firstStretch(records: Records, { start, end, descending }: KeyRange): Stretch {
  let page = readPage(records, ROOT);
  const bounds = { start, end };
  while (page.children) {
    const { keys, children } = page;
    const index = descending ? Math.max(rankOf(keys, end) - 1, 0) : childFor(keys, start);
    const [least = "", limit = end] = [keys[index], keys[index + 1]];
    if (index > 0 && least > bounds.start) bounds.start = least;
    if (limit < bounds.end) bounds.end = limit;
    page = readPage(records, children[index] ?? ROOT);
  }
  return { keys: sliceRange(page.keys, bounds), start: bounds.start, end: bounds.end };
}

/** The range a leaf at a time, in its order. */
export function* stretchesOf(records: Records, range: KeyRange): Generator<Stretch> {
  for (let left = range; left.start < left.end; ) {
    const stretch = firstStretch(records, left);
    yield stretch;
    const [start, end] = range.descending ? [range.start, stretch.start] : [stretch.end, range.end];
    left = { start, end, descending: range.descending };
  }
}

/** Which of an inner page's children a key belongs to. */
function childFor(leastKeys: readonly string[], key: string): number {
  const rank = rankOf(leastKeys, key);
  return leastKeys[rank] === key ? rank : Math.max(rank - 1, 0);
}

function allocatePage(records: RecordChanges): number {
  const id = (records.get(LAST_PAGE)?.read(numberCodec) ?? ROOT) + 1;
  records.put(LAST_PAGE, Cell.of(numberCodec, id));
  return id;
}

/** Stores a page as no page, one, or several if it is too full. Pages are not merged: an emptied one just goes. */
function writePages(records: RecordChanges, [leastKey, id]: Link, { keys, children }: Page): Link[] {
  if (keys.length === 0) records.put(pageKey(id), undefined);
  const size = keys.length > MAX_PAGE_KEYS ? MAX_PAGE_KEYS / 2 + 1 : MAX_PAGE_KEYS;
  const links: Link[] = [];
  for (let at = 0; at < keys.length; at += size) {
    const link: Link = at === 0 ? [leastKey, id] : [keys[at] ?? "", allocatePage(records)];
    const page = { keys: keys.slice(at, at + size), children: children?.slice(at, at + size) };
    records.put(pageKey(link[1]), Cell.of(pageCodec, page));
    links.push(link);
  }
  return links;
}

/** The first child stands for all that is below the second, also once it has split. */
const innerPage = (links: readonly Link[]): Page => ({
  keys: links.map(([key], index) => (index === 0 ? "" : key)),
  children: links.map(([, id]) => id),
});

/** The page with the keys toggled, or `undefined` where only pages below it had to change. */
function togglePage(records: RecordChanges, { keys, children }: Page, toggled: readonly string[]): Page | undefined {
  if (!children) {
    const kept = [...keys];
    for (const key of toggled) {
      const rank = rankOf(kept, key);
      if (kept[rank] === key) kept.splice(rank, 1);
      else kept.splice(rank, 0, key);
    }
    return { keys: kept };
  }
  const linkAt = (index: number): Link => [keys[index] ?? "", children[index] ?? ROOT];
  const reshaped = new Map<number, Link[]>();
  for (let taken = 0; taken < toggled.length; ) {
    const index = childFor(keys, toggled[taken] ?? "");
    const [link, limit] = [linkAt(index), keys[index + 1]];
    const share = toggled.slice(taken, limit === undefined ? undefined : rankOf(toggled, limit));
    taken += share.length;
    const page = togglePage(records, readPage(records, link[1]), share);
    const replacements = page && writePages(records, link, page);
    if (replacements && replacements.length !== 1) reshaped.set(index, replacements);
  }
  if (reshaped.size === 0) return undefined;
  return innerPage(children.flatMap((_, index) => reshaped.get(index) ?? [linkAt(index)]));
}

/** Adds each key that the index lacks, and removes each that it has. */
export function toggleIndexedKeys(records: RecordChanges, keys: readonly string[]): void {
  if (keys.length === 0) return;
  let root = togglePage(records, readPage(records, ROOT), keys.toSorted());
  while (root && root.keys.length > MAX_PAGE_KEYS)
    root = innerPage(writePages(records, ["", allocatePage(records)], root));
  if (root) writePages(records, ["", ROOT], root);
}
