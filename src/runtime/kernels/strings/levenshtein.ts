import { characterEnd, firstCodePoint } from "./utf8.js";

/** Pairs of a code point of the second text and the distance to the prefix that it ends. */
let cells = new Int32Array(0);

export function editDistance(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  if (cells.length < 2 * (bEnd - bStart)) cells = new Int32Array(4 * (bEnd - bStart));
  const row = cells;
  let width = 0;
  for (let at = bStart; at < bEnd; at = characterEnd(b, at, bEnd)) {
    row[2 * width] = firstCodePoint(b, at, bEnd);
    row[2 * width + 1] = ++width;
  }
  let distance = width;
  for (let at = aStart, done = 0; at < aEnd; at = characterEnd(a, at, aEnd)) {
    const codePoint = firstCodePoint(a, at, aEnd);
    let diagonal = done;
    distance = ++done;
    for (let cell = 0; cell < 2 * width; cell += 2) {
      const above = row[cell + 1];
      distance = row[cell + 1] = Math.min(distance + 1, above + 1, diagonal + +(row[cell] !== codePoint));
      diagonal = above;
    }
  }
  return distance;
}
