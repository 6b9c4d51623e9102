import { checkByteCount } from "../../columns/bytes.js";
import type { ColumnBuilder } from "../../columns/column-builder.js";
import { borrow, giveBack, lengthened } from "../../columns/spare-memory.js";
import type { NumberArray, Vector } from "../../columns/vector.js";

const PAGE_BITS = 14;
const IN_PAGE = (1 << PAGE_BITS) - 1;
/** A list's chunks double in size between these. The last slot of each says where the next one starts. */
const FIRST_CHUNK = 4;
const LARGEST_CHUNK = 64;
/** A list's words: where its next value goes, where the room there ends, where it starts, and its last chunk's size. */
const NEXT = 0;
const END = 1;
const START = 2;
const SIZE = 3;
const WORDS = 4;
/** Values wait, so that a short loop stores them, whose cache misses overlap. */
const WAITING_VALUES = 1024;
/** Below this many values a loop beats making a view to copy. */
const SHORT_COPY = 32;

function copy(from: NumberArray, start: number, count: number, to: NumberArray, at: number): void {
  if (count > SHORT_COPY) to.set(from.subarray(start, start + count), at);
  else for (let index = 0; index < count; index++) to[at + index] = from[start + index];
}

/** Many growing lists of numbers, as chains of chunks in common pages, so that a group needs no object of its own. */
export class NumberLists {
  private lists = new Int32Array(4 * WORDS);
  private count = 0;
  private readonly pages: Float64Array[] = [];
  private used = 0;
  private waiting = 0;
  private readonly waitingLists = new Int32Array(WAITING_VALUES);
  private readonly waitingValues = new Float64Array(WAITING_VALUES);

  /** Starts an empty list, and returns its handle. */
  open(): number {
    if (this.count * WORDS === this.lists.length) this.lists = lengthened(this.lists, 2 * this.lists.length);
    return WORDS * this.count++;
  }

  add(list: number, value: number): void {
    const at = this.waiting++;
    this.waitingLists[at] = list;
    this.waitingValues[at] = value;
    if (at === WAITING_VALUES - 1) this.addWaiting();
  }

  addAll(list: number, { values }: Vector, start: number, end: number): void {
    this.addWaiting();
    const { lists } = this;
    for (let from = start; from < end;) {
      if (lists[list + NEXT] === lists[list + END]) this.extend(list);
      const at = lists[list + NEXT];
      const count = Math.min(end - from, lists[list + END] - at);
      copy(values as NumberArray, from, count, this.pages[at >> PAGE_BITS], at & IN_PAGE);
      lists[list + NEXT] += count;
      from += count;
    }
  }

  /** Appends a list's values to a builder. */
  copyTo(list: number, target: ColumnBuilder): void {
    this.addWaiting();
    const { lists } = this;
    if (lists[list + SIZE] === 0) return;
    for (let at = lists[list + START], size = FIRST_CHUNK; ; size = Math.min(2 * size, LARGEST_CHUNK)) {
      const page = this.pages[at >> PAGE_BITS];
      const isLast = at + size - 1 === lists[list + END];
      const count = isLast ? lists[list + NEXT] - at : size - 1;
      const first = target.addRows(count);
      copy(page, at & IN_PAGE, count, target.values as NumberArray, first);
      if (isLast) return;
      at = page[(at & IN_PAGE) + count];
    }
  }

  release(): void {
    // Each accumulator that uses these lists asks for this.
    if (this.count > 0) for (const array of [this.lists, ...this.pages]) giveBack(array);
    this.count = 0;
  }

  private addWaiting(): void {
    const { lists, pages, waiting, waitingLists, waitingValues } = this;
    this.waiting = 0;
    for (let index = 0; index < waiting; index++) {
      const list = waitingLists[index];
      if (lists[list + NEXT] === lists[list + END]) this.extend(list);
      const at = lists[list + NEXT]++;
      pages[at >> PAGE_BITS][at & IN_PAGE] = waitingValues[index];
    }
  }

  private extend(list: number): void {
    const { lists, pages } = this;
    const last = lists[list + SIZE];
    const size = last === 0 ? FIRST_CHUNK : Math.min(2 * last, LARGEST_CHUNK);
    if (this.used + size > pages.length * 2 ** PAGE_BITS) this.addPage();
    const link = lists[list + END];
    if (last === 0) lists[list + START] = this.used;
    else pages[link >> PAGE_BITS][link & IN_PAGE] = this.used;
    lists[list + NEXT] = this.used;
    lists[list + END] = (this.used += size) - 1;
    lists[list + SIZE] = size;
  }

  private addPage(): void {
    this.used = this.pages.length * 2 ** PAGE_BITS;
    // Places are 32-bit, as offsets are.
    checkByteCount(this.used + 2 ** PAGE_BITS);
    this.pages.push(borrow(Float64Array, 1 << PAGE_BITS));
  }
}
