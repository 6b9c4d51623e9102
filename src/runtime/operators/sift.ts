// The commonest tests, by hand. Over whole batches they gather the outcomes of 32 rows in a word, four at a time, which
// takes half the instructions of a generated loop. Each class of array has loops of its own, since a loop that has seen
// two runs at half the speed.

/** Keeps the rows from `first` on whose bits are set, from the highest bit down. */
function keepMarked(marks: number, first: number, selected: Int32Array, kept: number): number {
  while (marks !== 0) {
    const offset = Math.clz32(marks);
    selected[kept] = (first + offset) | 0;
    kept = (kept + 1) | 0;
    marks ^= -0x80000000 >>> offset;
  }
  return kept;
}

function shiftIn(marks: number, a: number, b: number, c: number, d: number): number {
  return (marks << 4) | (a << 3) | (b << 2) | (c << 1) | d;
}

function bitOf(sieve: Int32Array, mask: number, key: number): number {
  return (sieve[(key >>> 5) & mask] >>> key) & 1;
}

function siftAllLongs(keys: Float64Array, sieve: Int32Array, count: number, selected: Int32Array): number {
  const mask = (sieve.length - 1) | 0;
  let kept = 0;
  for (let first = 0; first < count; first = (first + 32) | 0) {
    let marks = 0;
    for (let row = first; row < ((first + 32) | 0); row = (row + 4) | 0) {
      const a = keys[row] | 0;
      const b = keys[(row + 1) | 0] | 0;
      const c = keys[(row + 2) | 0] | 0;
      const d = keys[(row + 3) | 0] | 0;
      marks = shiftIn(
        marks,
        bitOf(sieve, mask, a),
        bitOf(sieve, mask, b),
        bitOf(sieve, mask, c),
        bitOf(sieve, mask, d),
      );
    }
    kept = keepMarked(marks, first, selected, kept);
  }
  return kept;
}

function siftAllInts(keys: Int32Array, sieve: Int32Array, count: number, selected: Int32Array): number {
  const mask = (sieve.length - 1) | 0;
  let kept = 0;
  for (let first = 0; first < count; first = (first + 32) | 0) {
    let marks = 0;
    for (let row = first; row < ((first + 32) | 0); row = (row + 4) | 0) {
      const a = keys[row];
      const b = keys[(row + 1) | 0];
      const c = keys[(row + 2) | 0];
      const d = keys[(row + 3) | 0];
      marks = shiftIn(
        marks,
        bitOf(sieve, mask, a),
        bitOf(sieve, mask, b),
        bitOf(sieve, mask, c),
        bitOf(sieve, mask, d),
      );
    }
    kept = keepMarked(marks, first, selected, kept);
  }
  return kept;
}

function siftRows(
  keys: Float64Array | Int32Array,
  sieve: Int32Array,
  rows: Int32Array,
  selected: Int32Array,
  kept: number,
): number {
  const mask = (sieve.length - 1) | 0;
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at];
    selected[kept] = row;
    kept = (kept + bitOf(sieve, mask, keys[row] | 0)) | 0;
  }
  return kept;
}

/** Keeps the rows for whose keys' low bits the sieve has a bit set. Its length is a power of two. */
export function sift(
  keys: Float64Array | Int32Array,
  sieve: Int32Array,
  rows: Int32Array,
  count: number,
  isWhole: boolean,
  selected: Int32Array,
): number {
  const bulk = isWhole ? count & ~31 : 0;
  const kept =
    keys instanceof Float64Array ? siftAllLongs(keys, sieve, bulk, selected) : siftAllInts(keys, sieve, bulk, selected);
  return siftRows(keys, sieve, rows.subarray(bulk, count), selected, kept);
}

/** A value below the least wraps round, and so is further from it than any in the range. */
function isWithin(value: number, least: number, width: number): number {
  return +((value - least) >>> 0 <= width >>> 0);
}

function keepAllWithin(values: Int32Array, least: number, width: number, count: number, selected: Int32Array): number {
  least |= 0;
  width |= 0;
  let kept = 0;
  for (let first = 0; first < count; first = (first + 32) | 0) {
    let marks = 0;
    for (let row = first; row < ((first + 32) | 0); row = (row + 4) | 0) {
      const a = isWithin(values[row], least, width);
      const b = isWithin(values[(row + 1) | 0], least, width);
      const c = isWithin(values[(row + 2) | 0], least, width);
      marks = shiftIn(marks, a, b, c, isWithin(values[(row + 3) | 0], least, width));
    }
    kept = keepMarked(marks, first, selected, kept);
  }
  return kept;
}

/** Keeps those of a batch's rows whose values are from `least` to `greatest`, which is no less. */
export function keepWithin(
  values: Int32Array,
  [least, greatest]: readonly [number, number],
  count: number,
  selected: Int32Array,
): number {
  const width = (greatest - least) | 0;
  let kept = keepAllWithin(values, least, width, count & ~31, selected);
  for (let row = count & ~31; row < count; row++) if (isWithin(values[row], least, width)) selected[kept++] = row;
  return kept;
}
