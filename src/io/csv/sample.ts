import { decimalMarkOf } from "../text/number-spellings.js";
import type { TextWindow } from "../text/window.js";
import { type Dialect, RecordSplitter, STARVED } from "./records.js";

/** How many records are looked at for their spelling. */
export const SAMPLE_RECORDS = 256;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** How many points there are among digits that may have a sign, or Infinity if there is anything else. */
function pointsIn(bytes: Uint8Array, start: number, end: number): number {
  let points = 0;
  for (let at = bytes[start] === MINUS ? start + 1 : start; at < end; at++) {
    if (bytes[at] === POINT) points++;
    else if ((bytes[at] - ZERO) >>> 0 > 9) return Infinity;
  }
  return points;
}

/**
 * The cells of the first records that may show how a file spells numbers and dates, from the fields that hold those.
 * The rest are never decoded, which would take longer than reading a small file does.
 */
export function tellingCells(
  window: TextWindow,
  dialect: Dialect,
  position: number,
  numberFields: readonly number[],
  dateFields: readonly number[],
): [numbers: string[], dates: string[]] {
  const [numbers, dates]: string[][] = [[], []];
  const splitter = new RecordSplitter(dialect);
  const [{ bytes }, { spans }] = [window, splitter];
  let showsPoint = false;
  for (let at = position - window.offset, left = SAMPLE_RECORDS; left > 0 && at < window.end;) {
    if ((at = splitter.split(window, at)) === STARVED) break;
    if (splitter.complaint !== undefined || !splitter.isBlank(bytes)) left--;
    for (const field of numberFields) {
      if (field >= splitter.count || pointsIn(bytes, spans[2 * field], spans[2 * field + 1]) <= +showsPoint) continue;
      const text = splitter.text(bytes, field);
      numbers.push(text);
      showsPoint ||= decimalMarkOf(text) === ".";
    }
    for (const field of dateFields) {
      const start = spans[2 * field];
      const startsWithYear = bytes[start] !== MINUS && pointsIn(bytes, start, start + 3) === 0;
      if (field < splitter.count && !startsWithYear) dates.push(splitter.text(bytes, field));
    }
  }
  return [numbers, dates];
}
