// UTF-8 never has one character's bytes inside another's, so text is searched as plain bytes.
import { countCharacters, skipCharacters } from "./utf8.js";

function occursAt(bytes: Uint8Array, at: number, part: Uint8Array, partStart: number, partEnd: number): boolean {
  while (partStart < partEnd) if (bytes[at++] !== part[partStart++]) return false;
  return true;
}

export function startsWithBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  partStart: number,
  partEnd: number,
): boolean {
  return partEnd - partStart <= end - start && occursAt(bytes, start, part, partStart, partEnd);
}

export function endsWithBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  partStart: number,
  partEnd: number,
): boolean {
  const at = end - (partEnd - partStart);
  return at >= start && occursAt(bytes, at, part, partStart, partEnd);
}

/** The index in `bytes` of the first occurrence, or -1. */
export function indexOfBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  partStart: number,
  partEnd: number,
): number {
  const span = partEnd - partStart - 1;
  if (span < 0) return start;
  const first = part[partStart];
  const last = part[partEnd - 1];
  for (let at = start, stop = end - span; at < stop; at++) {
    // One test of both ends is rarely true, and so is predicted far better than a test of the first byte.
    if (((bytes[at] ^ first) | (bytes[at + span] ^ last)) === 0 && occursAt(bytes, at, part, partStart, partEnd))
      return at;
  }
  return -1;
}

export function lastIndexOfBytes(
  bytes: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  partStart: number,
  partEnd: number,
): number {
  for (let at = end - (partEnd - partStart); at >= start; at--) {
    if (occursAt(bytes, at, part, partStart, partEnd)) return at;
  }
  return -1;
}

/** The position of `part`, in characters from one, searching from position `from`. It is zero when there is none. */
export function positionOfText(
  bytes: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  partStart: number,
  partEnd: number,
  from: number,
): number {
  if (from < 1) return 0;
  if (partStart === partEnd) return 1;
  const found = indexOfBytes(bytes, skipCharacters(bytes, start, end, from - 1), end, part, partStart, partEnd);
  return found < 0 ? 0 : countCharacters(bytes, start, found) + 1;
}
