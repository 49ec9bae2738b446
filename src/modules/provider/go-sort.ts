// Which of two validators of equal power gets the last seat is decided by Go's `sort.Slice`, which is not stable. To
// seat the same one, this makes the same swaps: it is pattern-defeating quicksort (Peters, 2021) with Go's constants.

const INSERTION_UP_TO = 12;
/** From this length, a pivot is a median of nine and a nearly sorted range is mended in place. */
const LONG = 50;
const MOST_MENDED_PAIRS = 5;
const SWAPS_WHEN_REVERSED = 12;

const bitLength = (value: number): number => 32 - Math.clz32(value);

/** Sorts positions by their ranks, highest first. A range includes `start` and not `end`. */
class Sorter {
  readonly #ranks: readonly bigint[];
  readonly order: number[];

  constructor(ranks: readonly bigint[]) {
    this.#ranks = ranks;
    this.order = [...ranks.keys()];
    this.#sort(0, ranks.length, bitLength(ranks.length));
  }

  #rank(at: number): bigint {
    return this.#ranks[this.order[at] ?? 0] ?? 0n;
  }

  #precedes(a: number, b: number): boolean {
    return this.#rank(a) > this.#rank(b);
  }

  #swap(a: number, b: number): void {
    [this.order[a], this.order[b]] = [this.order[b] ?? 0, this.order[a] ?? 0];
  }

  #sort(from: number, to: number, badPivotsAllowed: number): void {
    let [start, end, patience] = [from, to, badPivotsAllowed];
    let [balanced, untouched] = [true, true];
    while (end - start > INSERTION_UP_TO) {
      if (patience === 0) {
        this.#heapSort(start, end);
        return;
      }
      if (!balanced) {
        this.#scatter(start, end);
        patience--;
      }
      const { pivot, looksSorted } = this.#choosePivot(start, end);
      if (balanced && untouched && looksSorted && this.#mend(start, end)) return;
      if (start > 0 && !this.#precedes(start - 1, pivot)) {
        start = this.#partition(start, end, pivot, (at) => !this.#precedes(start, at)).last + 1;
        continue;
      }
      const { last: middle, swapped } = this.#partition(start, end, pivot, (at) => this.#precedes(at, start));
      this.#swap(start, middle);
      untouched = !swapped;
      balanced = Math.min(middle - start, end - middle) >= (end - start) >> 3;
      if (middle - start < end - middle) {
        this.#sort(start, middle, patience);
        start = middle + 1;
      } else {
        this.#sort(middle + 1, end, patience);
        end = middle;
      }
    }
    for (let at = start + 1; at < end; at++) this.#sinkLeft(at, start);
  }

  /** Also turns round a range that looks sorted the wrong way. */
  #choosePivot(start: number, end: number): { pivot: number; looksSorted: boolean } {
    let swaps = 0;
    const ordered = (a: number, b: number): [number, number] => {
      if (!this.#precedes(b, a)) return [a, b];
      swaps++;
      return [b, a];
    };
    const median = (a: number, b: number, c: number): number => {
      const [low, high] = ordered(a, b);
      return ordered(low, ordered(high, c)[0])[1];
    };
    const sample = (quarters: number): number => {
      const at = start + ((end - start) >> 2) * quarters;
      return end - start < LONG ? at : median(at - 1, at, at + 1);
    };
    const pivot = median(sample(1), sample(2), sample(3));
    if (swaps < SWAPS_WHEN_REVERSED) return { pivot, looksSorted: swaps === 0 };
    for (let [a, b] = [start, end - 1]; a < b; a++, b--) this.#swap(a, b);
    return { pivot: end - 1 - (pivot - start), looksSorted: true };
  }

  /** Puts the pivot first, then all that go left, of which it gives the last. */
  #partition(start: number, end: number, pivot: number, goesLeft: (at: number) => boolean) {
    this.#swap(start, pivot);
    let [left, right] = [start + 1, end - 1];
    for (let swapped = false; ; swapped = true) {
      while (left <= right && goesLeft(left)) left++;
      while (left <= right && !goesLeft(right)) right--;
      if (left > right) return { last: right, swapped };
      this.#swap(left++, right--);
    }
  }

  /** Puts a few stray pairs in order, and says whether that was all it took. */
  #mend(start: number, end: number): boolean {
    let at = start + 1;
    for (let mended = 0; mended < MOST_MENDED_PAIRS; mended++) {
      while (at < end && !this.#precedes(at, at - 1)) at++;
      if (at === end) return true;
      if (end - start < LONG) return false;
      this.#swap(at, at - 1);
      if (at - start >= 2) this.#sinkLeft(at - 1, 0);
      for (let next = at + 1; next < end && this.#precedes(next, next - 1); next++) this.#swap(next, next - 1);
    }
    return false;
  }

  #sinkLeft(from: number, floor: number): void {
    for (let at = from; at > floor && this.#precedes(at, at - 1); at--) this.#swap(at, at - 1);
  }

  /** Breaks up whatever pattern gave a bad pivot, by a xorshift generator that the length seeds. */
  #scatter(start: number, end: number): void {
    const length = end - start;
    const middle = start + (length >> 2) * 2;
    let random = BigInt(length);
    for (const at of [middle - 1, middle, middle + 1]) {
      random = BigInt.asUintN(64, random ^ (random << 13n));
      random ^= random >> 7n;
      random = BigInt.asUintN(64, random ^ (random << 17n));
      this.#swap(at, start + (Number(BigInt.asUintN(bitLength(length), random)) % length));
    }
  }

  #heapSort(start: number, end: number): void {
    const siftDown = (from: number, size: number): void => {
      for (let root = from, child = 2 * root + 1; child < size; root = child, child = 2 * root + 1) {
        if (child + 1 < size && this.#precedes(start + child, start + child + 1)) child++;
        if (!this.#precedes(start + root, start + child)) return;
        this.#swap(start + root, start + child);
      }
    };
    for (let root = (end - start - 1) >> 1; root >= 0; root--) siftDown(root, end - start);
    for (let size = end - start - 1; size >= 0; size--) {
      this.#swap(start, start + size);
      siftDown(0, size);
    }
  }
}

/** A copy with the highest rank first, and with ties in the order in which the reference leaves them. */
export const highestFirst = <T>(items: readonly T[], rankOf: (item: T) => bigint): T[] =>
  // The order holds each index once.
  new Sorter(items.map(rankOf)).order.map((index) => items[index] as T);
