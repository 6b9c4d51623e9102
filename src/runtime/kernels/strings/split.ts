import type { ColumnBuilder } from "../../columns/column-builder.js";
import { indexOfBytes } from "./search.js";

/** Splits at a delimiter that is not empty, into at most `limit` parts if that is positive. */
export function splitAtBytes(
  parts: ColumnBuilder,
  bytes: Uint8Array,
  start: number,
  end: number,
  delimiter: Uint8Array,
  delimiterStart: number,
  delimiterEnd: number,
  limit: number,
): void {
  while (parts.length + 1 !== limit) {
    const found = indexOfBytes(bytes, start, end, delimiter, delimiterStart, delimiterEnd);
    if (found < 0) break;
    parts.appendBytes(bytes, start, found);
    start = found + delimiterEnd - delimiterStart;
  }
  parts.appendBytes(bytes, start, end);
}
