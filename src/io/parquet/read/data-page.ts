import { damaged, unsupported } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { bitsFor, Encoding } from "../format/metadata.js";
import { checkBelow, HybridDecoder } from "./hybrid.js";
import type { Page } from "./pages.js";
import type { Levels } from "./schema.js";

export type LevelDecoder = Pick<HybridDecoder, "read" | "skipRun">;

/** The parts of a data page of either version. Levels that could only be zero are not stored. */
export interface DataPage {
  readonly count: number;
  readonly repetitions: LevelDecoder | undefined;
  readonly definitions: LevelDecoder | undefined;
  readonly encoding: number;
  readonly values: Uint8Array;
}

export function dataPageOf({ header: { data, dataV2 }, levels, body }: Page, { depth, defined }: Levels): DataPage {
  if (dataV2) {
    const cursor = new ByteCursor(levels);
    const [repetitions, definitions] = [cursor.take(dataV2.repetitionBytes), cursor.rest()];
    return {
      count: dataV2.valueCount,
      repetitions: depth > 0 ? new HybridDecoder(repetitions, bitsFor(depth), depth + 1) : undefined,
      definitions: defined > 0 ? new HybridDecoder(definitions, bitsFor(defined), defined + 1) : undefined,
      encoding: dataV2.encoding,
      values: body,
    };
  }
  if (!data) throw damaged("a data page has no header");
  const cursor = new ByteCursor(body);
  return {
    count: data.valueCount,
    repetitions: levelsAt(cursor, data.repetitionEncoding, depth, data.valueCount),
    definitions: levelsAt(cursor, data.definitionEncoding, defined, data.valueCount),
    encoding: data.encoding,
    values: cursor.rest(),
  };
}

function levelsAt(cursor: ByteCursor, encoding: number, highest: number, count: number): LevelDecoder | undefined {
  const width = bitsFor(highest);
  if (width === 0) return undefined;
  if (encoding === Encoding.rle) return new HybridDecoder(cursor.prefixed(), width, highest + 1);
  if (encoding !== Encoding.bitPacked) throw unsupported(`encoding ${encoding} of levels`);
  // The oldest files pack levels with the highest bit first.
  const bytes = cursor.take(Math.ceil((count * width) / 8));
  let bit = 0;
  return {
    skipRun: () => false,
    read(target, start, end) {
      for (let at = start; at < end; at++, bit += width) {
        const pair = (bytes[bit >>> 3] << 8) | bytes[(bit >>> 3) + 1];
        target[at] = (pair >> (16 - width - (bit & 7))) & ~(-1 << width);
      }
      checkBelow(target, start, end, highest + 1);
    },
  };
}
