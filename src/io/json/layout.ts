import { OPEN_ARRAY, skipSpace } from "../../runtime/json/scanner.js";
import type { ScanRequest } from "../../runtime/source.js";
import type { DataFile } from "../files/data-file.js";
import type { TextOptions } from "../text/options.js";
import type { TextBody } from "../text/read.js";
import { openText } from "../text/stream.js";
import type { Spelling } from "../text/basic-values.js";
import { TextWindow } from "../text/window.js";

const HEAD_BYTES = 1 << 12;

/** An array's body starts at its opening bracket. */
export interface JsonBody extends TextBody {
  /** Whether the records are the elements of one array. */
  readonly array: boolean;
  readonly spelling: Spelling;
  readonly caseSensitive: boolean;
  /** All the columns of the schema, so that which one a key means does not depend on the query. */
  readonly names: readonly string[];
}

export async function jsonBody(
  file: DataFile,
  { schema, timeZone, caseSensitive }: ScanRequest,
  options: TextOptions,
): Promise<JsonBody> {
  const stream = await openText(file, options);
  const window = new TextWindow(stream, 0, HEAD_BYTES);
  try {
    do {
      await window.advance(HEAD_BYTES);
      window.skipByteOrderMark();
      window.at = skipSpace(window.bytes, window.at, window.end);
    } while (window.at === window.end && !window.last);
    const array = window.bytes[window.at] === OPEN_ARRAY;
    const spelling = { timeZone, dateFormat: options.dateFormat, timestampFormat: options.timestampFormat };
    const names = schema.map(({ name }) => name);
    return { file, options, seekable: stream.seekable, start: window.position, array, spelling, caseSensitive, names };
  } finally {
    await window.close();
  }
}
