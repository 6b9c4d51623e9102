// These find the bounds of a part of their input, and copy nothing.
import { fail } from "../../errors.js";
import { indexOfBytes, lastIndexOfBytes } from "./search.js";
import { characterEnd, skipCharacters, skipCharactersBack } from "./utf8.js";

const SPACE = 0x20;

export function skipSpaces(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && bytes[start] === SPACE) start++;
  return start;
}

export function skipSpacesBack(bytes: Uint8Array, start: number, end: number): number {
  while (end > start && bytes[end - 1] === SPACE) end--;
  return end;
}

/** Where the leading characters that are all in `set` end. */
export function skipAnyOf(
  bytes: Uint8Array,
  start: number,
  end: number,
  set: Uint8Array,
  setStart: number,
  setEnd: number,
): number {
  while (start < end) {
    const next = characterEnd(bytes, start, end);
    if (indexOfBytes(set, setStart, setEnd, bytes, start, next) < 0) break;
    start = next;
  }
  return start;
}

export function skipAnyOfBack(
  bytes: Uint8Array,
  start: number,
  end: number,
  set: Uint8Array,
  setStart: number,
  setEnd: number,
): number {
  while (end > start) {
    const previous = skipCharactersBack(bytes, start, end, 1);
    if (indexOfBytes(set, setStart, setEnd, bytes, previous, end) < 0) break;
    end = previous;
  }
  return end;
}

/** Positions count from one, or back from the end when negative. Zero is the same as one. */
export function substringStart(bytes: Uint8Array, start: number, end: number, position: number): number {
  return position < 0
    ? skipCharactersBack(bytes, start, end, -position)
    : skipCharacters(bytes, start, end, position - 1);
}

/** Takes the text from `substringStart` on. A negative position before the text's start uses up some of the length. */
export function substringEnd(bytes: Uint8Array, from: number, end: number, position: number, length: number): number {
  return position < 0
    ? skipCharactersBack(bytes, from, end, -(position + length))
    : skipCharacters(bytes, from, end, length);
}

/** Where the text before the `count`th delimiter ends. Delimiters may overlap. A negative count keeps the end. */
export function substringIndexEnd(
  bytes: Uint8Array,
  start: number,
  end: number,
  delimiter: Uint8Array,
  delimiterStart: number,
  delimiterEnd: number,
  count: number,
): number {
  if (count === 0 || delimiterStart === delimiterEnd) return start;
  if (count < 0) return end;
  let at = start - 1;
  for (; count > 0; count--) {
    at = indexOfBytes(bytes, at + 1, end, delimiter, delimiterStart, delimiterEnd);
    if (at < 0) return end;
  }
  return at;
}

/** Where the text after the `-count`th delimiter from the end starts. A positive count keeps the start. */
export function substringIndexStart(
  bytes: Uint8Array,
  start: number,
  end: number,
  delimiter: Uint8Array,
  delimiterStart: number,
  delimiterEnd: number,
  count: number,
): number {
  const width = delimiterEnd - delimiterStart;
  if (count >= 0 || width === 0) return start;
  let after = end + 1;
  for (; count < 0; count++) {
    const at = lastIndexOfBytes(bytes, start, after - 1, delimiter, delimiterStart, delimiterEnd);
    if (at < 0) return start;
    after = at + width;
  }
  return after;
}

/** Where the part that starts at `start` ends. An empty delimiter never splits. */
export function splitPartEnd(
  bytes: Uint8Array,
  start: number,
  end: number,
  delimiter: Uint8Array,
  delimiterStart: number,
  delimiterEnd: number,
): number {
  const at =
    delimiterStart === delimiterEnd ? -1 : indexOfBytes(bytes, start, end, delimiter, delimiterStart, delimiterEnd);
  return at < 0 ? end : at;
}

/** Where a part starts, counting from one, or from the last when negative. It is `end` when there is no such part. */
export function splitPartStart(
  bytes: Uint8Array,
  start: number,
  end: number,
  delimiter: Uint8Array,
  delimiterStart: number,
  delimiterEnd: number,
  part: number,
): number {
  if (part === 0) {
    fail("INVALID_INDEX_OF_ZERO", "there is no part 0", "Count parts from 1, or from -1 for the last.");
  }
  const width = delimiterEnd - delimiterStart;
  if (part < 0) {
    // Delimiters that could overlap are found from the left, so the parts must be counted from there.
    part += 2;
    for (
      let at = start;
      (at = splitPartEnd(bytes, at, end, delimiter, delimiterStart, delimiterEnd)) < end;
      at += width
    )
      part++;
    if (part < 1) return end;
  }
  for (; part > 1 && start < end; part--) {
    start = Math.min(end, splitPartEnd(bytes, start, end, delimiter, delimiterStart, delimiterEnd) + width);
  }
  return start;
}
